import './vitest.js';
