local function say(s)
  local said, run = {}, 1
  for i = 2, #s + 1 do
    if s:sub(i, i) == s:sub(i - 1, i - 1) then run = run + 1
    else said[#said + 1] = run .. s:sub(i - 1, i - 1) run = 1 end
  end
  return table.concat(said)
end
local s = "1"
for _ = 1, 47 do s = say(s) end
print(#s)
