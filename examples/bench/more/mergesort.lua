local function halve(l, a, b) if not l then return a, b else return halve(l[2], {l[1], b}, a) end end
local function merge(a, b)
  if not a then return b elseif not b then return a
  elseif a[1] <= b[1] then return {a[1], merge(a[2], b)}
  else return {b[1], merge(a, b[2])} end
end
local function order(l)
  if not l or not l[2] then return l end
  local a, b = halve(l, false, false)
  return merge(order(a), order(b))
end
local function random(n, seed, l) if n == 0 then return l else return random(n - 1, seed * 16807 % 2147483647, {seed, l}) end end
local function again(n, total) if n == 0 then return total else return again(n - 1, total + order(random(5000, n, false))[2][1]) end end
print(again(20, 0))
