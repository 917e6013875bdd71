local function insert(tree, key)
  if not tree then return {false, key, false} end
  local left, here, right = tree[1], tree[2], tree[3]
  if key < here then return {insert(left, key), here, right}
  elseif key > here then return {left, here, insert(right, key)}
  else return tree end
end
local function height(tree) if not tree then return 0 else return 1 + math.max(height(tree[1]), height(tree[3])) end end
local function grow(n, seed, tree)
  if n == 0 then return tree else return grow(n - 1, seed * 16807 % 2147483647, insert(tree, seed % 10000)) end
end
print(height(grow(200000, 1, false)))
