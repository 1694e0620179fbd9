import './node-test.js';
