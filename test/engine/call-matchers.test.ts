import { calls, defineMock, type MockClass } from 'traitmock';

interface Greeter {
  greet(name: string): void;
  leave(): void;
}

const GreeterMock = defineMock<MockClass<Greeter>>({
  name: 'GreeterMock',
  members: [
    { key: 'greet', params: ['name'], returns: 'void' },
    { key: 'leave', params: [], returns: 'void' },
  ],
});

test("the runner's call matchers read the calls of that method of that mock, and add none", () => {
  const [greeter, other] = [new GreeterMock({ lenient: true }), new GreeterMock()];
  greeter.greet('Jane');

  expect(greeter.greet).toHaveBeenCalledWith('Jane');
  expect(other.greet).not.toHaveBeenCalled();
  expect(() => expect(greeter.leave).toHaveBeenCalled()).toThrow('GreeterMock.leave');
  expect([calls(greeter, 'greet'), calls(greeter, 'leave')]).toEqual([[['Jane']], []]);
});
