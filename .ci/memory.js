// WebAssembly has no guard pages, but a load past the end of its memory traps. This moves that end
// far beyond what Go will use, and lets TestArraysAtTheEndOfMemory find it.
const instantiate = WebAssembly.instantiate;
WebAssembly.instantiate = async (...args) => {
	const result = await instantiate(...args);
	const pages = 3 << 13; // 1.5 GiB, which take no room until they are touched
	globalThis.linearMemory = result.instance.exports.mem;
	globalThis.linearMemory.grow(pages);
	return result;
};
