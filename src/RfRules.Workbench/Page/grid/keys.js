/**
 * Where a key takes the cursor, as in a spreadsheet; null if it is the cell's own to handle.
 * @param {KeyboardEvent} event
 * @param {HTMLInputElement | HTMLTextAreaElement} input
 * @param {{ row: number, column: number }} at
 */
export function destination(event, input, { row, column }) {
  const isCommand = event.ctrlKey || event.metaKey;
  const far = isCommand ? Number.MAX_SAFE_INTEGER : 1;
  const isAtStart = input.selectionStart === 0;
  const isAtEnd = input.selectionEnd === input.value.length;
  const isWhole = isAtStart && isAtEnd;
  const isCaret = input.selectionStart === input.selectionEnd;
  if (event.altKey || (event.shiftKey && event.key !== "Enter")) {
    return null;
  }
  switch (event.key) {
    case "Enter":
      return { row: event.shiftKey ? row - 1 : row + 1, column };
    case "ArrowUp":
      return { row: row - far, column };
    case "ArrowDown":
      return { row: row + far, column };
    case "ArrowLeft":
      return isWhole || (isCaret && isAtStart) ? { row, column: column - far } : null;
    case "ArrowRight":
      return isWhole || (isCaret && isAtEnd) ? { row, column: column + far } : null;
    case "Home":
      return isCommand ? { row: 0, column: 0 } : null;
    case "End":
      return isCommand ? { row: far, column: far } : null;
    default:
      return null;
  }
}
