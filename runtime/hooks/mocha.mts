import './mocha.js';
