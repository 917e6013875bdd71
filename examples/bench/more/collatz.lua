local function steps(n, count)
  if n == 1 then return count elseif n % 2 == 0 then return steps(n / 2, count + 1) else return steps(3 * n + 1, count + 1) end
end
local function longest(n, best) if n == 0 then return best else return longest(n - 1, math.max(best, steps(n, 0))) end end
print(longest(100000, 0))
