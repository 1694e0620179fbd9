import '../runners/jest';
