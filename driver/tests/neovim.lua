-- Drives `minic --lsp` with Neovim's own client, set up by the lines in the manual.
-- From the root, with minic on the PATH: nvim --headless --clean -n -c 'luafile driver/tests/neovim.lua'

local function expect(actual, expected)
  assert(vim.deep_equal(actual, expected), vim.inspect(actual) .. " is not " .. vim.inspect(expected))
end

local function await_codes(expected)
  local function codes()
    return vim.tbl_map(function(it) return it.code or it.user_data.lsp.code end, vim.diagnostic.get(0))
  end
  vim.wait(20000, function() return vim.deep_equal(codes(), expected) end)
  expect(codes(), expected)
end

local function open(extension, lines)
  local path = vim.fn.tempname() .. extension
  vim.fn.writefile(lines, path)
  vim.cmd("edit! " .. path)
end

-- Asks about the last `word` of a line.
local function ask(method, line, word, more)
  vim.api.nvim_win_set_cursor(0, { line, vim.fn.strridx(vim.fn.getline(line), word) })
  local params = vim.tbl_extend("force", vim.lsp.util.make_position_params(0, "utf-16"), more or {})
  params.range = { start = params.position, ["end"] = params.position }
  local _, reply = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 20000))
  return reply.result, reply.error or reply.err
end

local function apply(edit)
  vim.lsp.util.apply_workspace_edit(edit, "utf-16")
end

local function run()
  loadstring(table.concat(vim.fn.readfile("docs/editors.md"), "\n"):match("```lua\n(.-)```"))()

  open(".src", { "int sum, other;\r", "/* é😀 */ sum = 1\r" })
  await_codes({ "E0101" })
  apply(ask("codeAction", 2, "1", { context = { diagnostics = {} } })[1].edit)
  await_codes({})
  expect(ask("hover", 2, "sum").contents.value, "sum: int")
  expect(ask("definition", 2, "sum").range.start, { line = 0, character = 4 })
  expect(#ask("references", 2, "sum", { context = { includeDeclaration = true } }), 2)
  expect(#ask("documentSymbol", 1, "sum"), 2)
  expect(select(2, ask("rename", 2, "sum", { newName = "other" })).code, -32803)
  apply(ask("rename", 2, "sum", { newName = "total" }))
  expect(vim.fn.getline(1, 2), { "int total, other;", "/* é😀 */ total = 1;" })
  vim.cmd("normal! Go/* ñ */ totl = 2;")
  await_codes({ "E0200" })
  expect(vim.diagnostic.get(0)[1].col, #"/* ñ */ ")

  local header = vim.fn.tempname() .. ".h"
  vim.fn.writefile({ "int twice(int n);" }, header)
  open(".c", { '#include "' .. vim.fn.fnamemodify(header, ":t") .. '"', "int main(void) { return twice(1, 2); }" })
  local program = vim.api.nvim_get_current_buf()
  await_codes({ "E0304" })
  expect(ask("definition", 2, "twice").uri, vim.uri_from_fname(header))
  vim.cmd("set hidden | edit " .. header)
  vim.wait(20000, function() return next(vim.lsp.buf_get_clients(0)) ~= nil end)
  vim.fn.setline(1, "int twice(int n, int m);")
  vim.api.nvim_set_current_buf(program)
  await_codes({})

  open(".grammar", { "S → a A | a", "A → b | ε" })
  await_codes({ "W0400" })
  expect(ask("hover", 1, "A").contents.value, "FIRST(A) = { b, ε }\nFOLLOW(A) = { $ }")
  expect(ask("definition", 1, "A").range.start, { line = 1, character = 0 })
end

local is_done, fault = pcall(run)
print(is_done and "Neovim works with the server\n" or fault .. "\n")
vim.cmd(is_done and "qall!" or "cquit!")
