// How the large parts are kept in the file: gzip, then base64.
export async function unpacked(base64) {
  const bytes = Uint8Array.fromBase64?.(base64) ?? decoded(base64);
  return new Response(new Response(bytes).body.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

function decoded(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let place = 0; place < text.length; place++) bytes[place] = text.charCodeAt(place);
  return bytes;
}

// A folder is a line of JSON with each file's name and size, and then their bytes.
export function* filesIn(buffer) {
  const bytes = new Uint8Array(buffer);
  let start = bytes.indexOf(10) + 1;
  for (const [name, size] of JSON.parse(new TextDecoder().decode(bytes.subarray(0, start)))) {
    yield [name, bytes.subarray(start, start += size)];
  }
}
