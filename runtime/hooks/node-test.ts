import '../runners/node-test';
