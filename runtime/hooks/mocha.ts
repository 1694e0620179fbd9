import '../runners/mocha';
