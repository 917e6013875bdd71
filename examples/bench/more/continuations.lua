local function fib(n, k)
  if n < 2 then return k(n) end
  return fib(n - 1, function(a) return fib(n - 2, function(b) return k(a + b) end) end)
end
local function church(n)
  if n == 0 then return function(f) return function(x) return x end end end
  local less = church(n - 1)
  return function(f) return function(x) return f(less(f)(x)) end end
end
local function again(n, numeral, total)
  if n == 0 then return total else return again(n - 1, numeral, numeral(function(x) return x + 1 end)(total)) end
end
print(fib(29, function(x) return x end) + again(2000, church(500), 0))
