/** A heading, a link, an input, a button, and a table whose rows have a name, a price and two controls. */
export function tablePage(rows: number): string {
  const row = (at: number): string =>
    `<tr><td>Product ${at}</td><td>$${(at * 3.5).toFixed(2)}</td><td><a href="/item/${at}">View</a></td><td><button>Delete</button></td></tr>`;
  return `<!doctype html><title>Products</title><h1>Products</h1><a href="/help">Help</a>
<input aria-label="Search"><button onclick="count.textContent++">Add</button><p id="count">0</p>
<table><tbody>${Array.from({ length: rows }, (_, at) => row(at + 1)).join("\n")}</tbody></table>`;
}

/** Whether a snapshot has all that the page shows: every name and price, and every control. */
export function isComplete(snapshot: string, rows: number): boolean {
  const count = (pattern: RegExp): number => new Set(snapshot.match(pattern)).size;
  const controls = (name: string): number => snapshot.split(name).length - 1;
  return (
    count(/Product \d+/g) === rows &&
    count(/\$\d+\.\d\d/g) === rows &&
    controls('link "View"') === rows &&
    controls('button "Delete"') === rows
  );
}
