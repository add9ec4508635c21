module.exports = globalThis.requireOutside('mongodb');
