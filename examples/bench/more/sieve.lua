local function strike(marks, i, step, n)
  if i >= n then return marks end
  marks[i + 1] = 0
  return strike(marks, i + step, step, n)
end
local function sieve(marks, i, n, count)
  if i == n then return count
  elseif marks[i + 1] ~= 0 then return sieve(strike(marks, i * i, i, n), i + 1, n, count + 1)
  else return sieve(marks, i + 1, n, count) end
end
local function ones(n, l) if n == 0 then return l end l[#l + 1] = 1 return ones(n - 1, l) end
local function again(n, total) if n == 0 then return total else return again(n - 1, total + sieve(ones(200000, {}), 2, 200000, 0)) end end
print(again(10, 0))
