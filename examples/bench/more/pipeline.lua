local function range(from, before) local l = {} for i = from, before - 1 do l[#l + 1] = i end return l end
local function map(f, l) local m = {} for i = 1, #l do m[i] = f(l[i]) end return m end
local function filter(f, l) local m = {} for i = 1, #l do if f(l[i]) then m[#m + 1] = l[i] end end return m end
local function fold(f, total, l) for i = 1, #l do total = f(total, l[i]) end return total end
local function zip(l, m) local pairs = {} for i = 1, #l do pairs[i] = {l[i], m[i]} end return pairs end
local function sum(l) local total = 0 for i = 1, #l do total = total + l[i] end return total end
local function round(k)
  local odd = filter(function(x) return x % 2 == 1 end, range(0, 20000))
  local pairs = zip(odd, map(function(x) return x * k % 1000 end, odd))
  return fold(function(total, p) return (total + p[1] * p[2]) % 1000003 end, 0, pairs)
    + sum(map(function(p) return p[1] - p[2] end, pairs))
end
print(sum(map(round, range(0, 100))))
