import '../runners/vitest';
