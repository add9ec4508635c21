module.exports = globalThis.requireOutside('#server');
