local n = 120
local function grid(f)
  local m = {}
  for i = 1, n do m[i] = {} for j = 1, n do m[i][j] = f(i, j) end end
  return m
end
local function times(a, b)
  local function cell(i, j, k, total) if k > n then return total else return cell(i, j, k + 1, total + a[i][k] * b[k][j]) end end
  return grid(function(i, j) return cell(i, j, 1, 0) % 1000 end)
end
local function flip(count, m) if count == 0 then return m else return flip(count - 1, grid(function(i, j) return m[j][i] end)) end end
local a = grid(function(i, j) return ((i - 1) * (j - 1) + i - 1) % 7 end)
local total = 0
for _, row in ipairs(times(times(a, flip(101, a)), a)) do for _, x in ipairs(row) do total = total + x end end
print(total)
