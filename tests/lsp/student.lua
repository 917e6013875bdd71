-- What a student does in Neovim. It prints "done", or else what went wrong.

local PATIENCE = 60000

local function same(found, expected)
  assert(vim.deep_equal(found, expected), vim.inspect(found))
end

local function errors(buffer, count)
  local has_come = vim.wait(PATIENCE, function()
    return #vim.diagnostic.get(buffer) == count
  end)
  assert(has_come, vim.inspect(vim.diagnostic.get(buffer)))
  return vim.diagnostic.get(buffer)
end

local function ask(method, word)
  vim.fn.search(word, "cw")
  local params = vim.lsp.util.make_position_params(0, "utf-16")
  local _, response = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, PATIENCE))
  return response.result
end

local function work()
  vim.o.hidden = true
  vim.cmd("edit main.lx")
  local main = vim.api.nvim_get_current_buf()
  local slip = errors(main, 1)[1]
  same(vim.fn.getline(slip.lnum + 1):sub(slip.col + 1, slip.end_col), "doubel")
  assert(slip.message:find("did you mean `double`?", 1, true), slip.message)
  assert(vim.tbl_contains(vim.tbl_map(function(item)
    return item.label
  end, ask("completion", "doubel")), "double"))

  vim.cmd("%s/doubel/double/")
  errors(main, 0)
  assert(ask("hover", "double").contents.value:find("Twice as much."))
  assert(ask("hover", "print").contents.value:find("print x"))

  vim.lsp.util.jump_to_location(ask("definition", "double"), "utf-16")
  same({ vim.fn.expand("%:t"), vim.fn.line("."), vim.fn.expand("<cword>") }, { "lib.lx", 2, "double" })
  same(ask("documentSymbol", "fun")[1].name, "double")
  -- Never saved, and yet the importer must know.
  vim.cmd("%s/double/triple/")
  errors(main, 1)

  vim.cmd("edit twice.ae")
  same(errors(0, 1)[1].lnum, 1)
  same(ask("definition", "twice succ").range.start, { line = 0, character = 4 })

  vim.cmd("edit own.machine")
  same(ask("documentSymbol", "rule")[1].name, "DUP")
  vim.cmd("%s/v : v/v : w/")
  assert(errors(0, 1)[1].message:find("`w`"))
end

local is_done, why = xpcall(work, debug.traceback)
io.stdout:write(is_done and "done" or why, "\n")
vim.cmd("qall!")
