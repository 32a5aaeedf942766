-- Drives `assay lsp` through Neovim's own client. neovim_test.go runs it in an empty folder.

local patience = 30000 -- milliseconds; it only ends a test that would hang

---@param what string
---@param condition fun(): any
local function await(what, condition)
  assert(vim.wait(patience, condition, 5), "timed out waiting for " .. what)
end

---@generic T
---@param got T
---@param want T
local function expect(got, want)
  assert(vim.deep_equal(got, want), "got " .. vim.inspect(got) .. ", want " .. vim.inspect(want))
end

---@param buffer integer
---@param number integer counts from 1
---@return string
local function line(buffer, number)
  return vim.api.nvim_buf_get_lines(buffer, number - 1, number, true)[1]
end

---Puts the cursor on the first occurrence of some text.
---@param text string
local function go_to(text)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search("\\V" .. text, "c") > 0, "there is no " .. text)
end

---@param method string
---@param params table|nil the default is the position of the cursor
---@return table
local function ask(method, params)
  params = params or vim.lsp.util.make_position_params(0, "utf-16")
  local _, response = next(assert(vim.lsp.buf_request_sync(0, method, params, patience)))
  return assert(response.result, vim.inspect(response))
end

---@param buffer integer
---@param count integer
---@return table[]
local function await_diagnostics(buffer, count)
  await(count .. " diagnostics", function() return #vim.diagnostic.get(buffer) == count end)
  return vim.diagnostic.get(buffer)
end

local function test()
  -- The main file has CRLF line ends, and astral characters before the names that matter.
  vim.fn.writefile({ "-- Kept in stock.", "sig Item { name: Item }" }, "goods.als")
  vim.fn.writefile({
    "open goods\r",
    "sig Clerk { name: Item }\r",
    "fact { /* 😀😀 */ some Itm.name and some Clerk.name }\r",
    "run { one Clerk }\r",
  }, "shop.als")
  vim.cmd("edit shop.als")
  local shop = vim.api.nvim_get_current_buf()
  expect(vim.bo.fileformat, "dos")

  local unknown = await_diagnostics(shop, 1)[1]
  expect(unknown.code, "unknown-name")
  expect(line(shop, 3):sub(unknown.col + 1, unknown.end_col), "Itm")

  go_to("Itm")
  local params = vim.lsp.util.make_range_params(0, "utf-16")
  params.context = { diagnostics = {} }
  vim.lsp.util.apply_workspace_edit(ask("textDocument/codeAction", params)[1].edit, "utf-16")
  expect(line(shop, 3), "fact { /* 😀😀 */ some Item.name and some Clerk.name }")
  await_diagnostics(shop, 0)

  go_to("Item.name")
  assert(ask("textDocument/hover").contents.value:find("Kept in stock.", 1, true))
  go_to("me and")
  expect(ask("textDocument/completion").items[1].label, "name")
  expect(ask("textDocument/documentSymbol")[1].children[1].name, "name")

  vim.lsp.buf.rename("label")
  await("the rename", function() return line(shop, 3):find("label") ~= nil end)
  expect(line(shop, 3), "fact { /* 😀😀 */ some Item.label and some Clerk.name }")
  local goods = vim.fn.bufnr("goods.als")
  await("the rename in the module", function() return line(goods, 2) == "sig Item { label: Item }" end)

  -- The model now loads only with the unsaved buffer of its module.
  go_to("run")
  ---@return string|nil
  local function lens_title()
    vim.lsp.codelens.refresh()
    local lens = vim.lsp.codelens.get(shop)[1]
    return lens and lens.command.title
  end
  await("a lens", function() return lens_title() == "Run" end)
  vim.lsp.codelens.run()
  await("the verdict", function() return lens_title() == "Run again: instance found" end)

  go_to("label")
  vim.lsp.buf.definition()
  await("the jump", function() return vim.api.nvim_get_current_buf() == goods end)
  expect(vim.api.nvim_win_get_cursor(0), { 2, 11 })

  vim.api.nvim_buf_set_lines(goods, 2, 2, true, { "fact { some Item. }" })
  expect(await_diagnostics(goods, 1)[1].code, "syntax")
  expect(await_diagnostics(shop, 1)[1].code, "module")
end

local passed, failure = xpcall(test, debug.traceback)
io.stdout:write(passed and "all passed" or failure, "\n")
vim.cmd(passed and "qall!" or "cquit")
