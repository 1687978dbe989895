-- Does what a user would, with Neovim's own client, and prints what it saw as JSON.
local seen = {}

local function wait_for(what, condition)
  assert(vim.wait(60000, condition, 10), 'Gave up waiting for ' .. what)
end

local function wait_for_diagnostics(count)
  wait_for(count .. ' diagnostics', function() return #vim.diagnostic.get(0) == count end)
  return #vim.diagnostic.get(0)
end

local function replace_text(lines)
  vim.api.nvim_buf_set_lines(0, 0, -1, true, lines)
end

local function definition_of(pattern)
  local page = vim.api.nvim_get_current_buf()
  vim.fn.search(pattern, 'cw')
  vim.lsp.buf.definition()
  wait_for('a jump', function() return vim.api.nvim_get_current_buf() ~= page end)
  local place = { file = vim.fn.expand('%:.'), line = vim.api.nvim_get_current_line() }
  vim.api.nvim_set_current_buf(page)
  return place
end

local function completions_after(line)
  replace_text({ line })
  local position = { line = 0, character = #line }
  local params = { textDocument = vim.lsp.util.make_text_document_params(), position = position }
  local items = vim.lsp.get_clients()[1]:request_sync('textDocument/completion', params, 60000, vim.api.nvim_get_current_buf()).result
  table.sort(items, function(a, b) return a.sortText < b.sortText end)
  return items
end

vim.cmd('filetype on')
vim.cmd.edit('views/page.html')
wait_for_diagnostics(1)
seen.underlined = vim.tbl_map(function(found)
  local text = vim.api.nvim_buf_get_text(0, found.lnum, found.col, found.end_lnum, found.end_col, {})
  return { text = text[1], code = found.code }
end, vim.diagnostic.get(0))

vim.fn.search('levle')
vim.lsp.buf.code_action({ apply = true })
wait_for_diagnostics(0)
seen.fixed = vim.api.nvim_get_current_line()

vim.fn.search(' \\zspanel', 'w')
vim.lsp.buf.hover()
wait_for('a hover', function() return #vim.api.nvim_list_wins() == 2 end)
local float = vim.api.nvim_list_wins()[2]
seen.hover = table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(float), 0, -1, true), '\n')
vim.api.nvim_win_close(float, true)

seen.tag = definition_of(' \\zspanel')
seen.layout = definition_of('base')

replace_text({ '{% fresh %}' })
seen.beforeSaving = wait_for_diagnostics(1)
vim.cmd.edit('tags.ts')
vim.fn.append('$', "extras.simpleTag(() => '', { name: 'fresh' });")
vim.cmd.write()
vim.cmd.buffer('page.html')
seen.afterSaving = wait_for_diagnostics(0)

seen.offered = vim.tbl_map(function(item) return item.label end, completions_after('{% panel 1 %}{% '))

local panel = vim.iter(completions_after('{% pa')):find(function(item) return item.label == 'panel' end)
local edit = panel.textEdit
vim.o.virtualedit = 'onemore'
vim.lsp.util.apply_text_edits({ { range = edit.range, newText = '' } }, vim.api.nvim_get_current_buf(), 'utf-16')
vim.api.nvim_win_set_cursor(0, { 1, edit.range.start.character })
vim.snippet.expand(edit.newText)
seen.expanded = vim.api.nvim_buf_get_lines(0, 0, -1, true)

io.stdout:write(vim.json.encode(seen))
