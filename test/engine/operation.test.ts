import { Operation } from '../../runtime/engine/operation';
import type { MemberShape } from '../../runtime/types/spec';

const method = (shape: MemberShape, key: string | symbol = 'm') =>
  new Operation(0, 'method', key, shape);

test('parameters are named as declared, and by number where that is unknown', () => {
  const names = (shape: MemberShape, count: number) =>
    Array.from({ length: count }, (_, position) => method(shape).parameterName(position, count));
  const overloads = [{ params: ['id'] }, { params: ['key', 'a'] }, { params: ['key', 'b'] }];

  expect(names({ params: ['a', 'b?', '...more'] }, 4)).toEqual(['a', 'b', 'more[0]', 'more[1]']);
  expect(names({}, 2)).toEqual(['argument 1', 'argument 2']);
  expect(names({ overloads }, 1)).toEqual(['id']);
  expect(names({ overloads }, 2)).toEqual(['key', 'argument 2']);
});

test('when no overload fits the number of arguments, all of them must agree', () => {
  const overloads = [
    { params: ['a'], returns: 'void' as const },
    { params: ['a', 'b'], returns: 'void' as const },
  ];
  expect(method({ overloads }).resultFor(0)).toEqual({ returns: 'void', async: false });
  expect(
    method({ overloads: [...overloads, { params: ['a'], async: true }] }).resultFor(0),
  ).toEqual({
    returns: undefined,
    async: false,
  });
});

test('a nameless symbol and a write of nothing can still be written down', () => {
  expect(method({}, Symbol()).notation('')).toBe('[symbol]()');
  expect(new Operation(0, 'set', 'size', {}).notation('')).toBe('size = undefined');
});
