import { EventEmitter } from 'node:events';
import { Server } from 'node:http';
import { Socket } from 'node:net';
import { PassThrough, Readable } from 'node:stream';
import { BehaviorSubject, of, ReplaySubject, Subject } from 'rxjs';
import { copyValue } from '../../runtime/matching/copy';
import { Job, key } from './samples';
import { matches, verdict } from './support';

class Bus extends EventEmitter {}
class Target extends EventTarget {}
class HandMade {
  handlers = new Map();
  on() {}
  emit() {}
}

test.each<[string, string, () => object]>([
  ['EventEmitter', 'emitters', () => new EventEmitter()],
  ['Bus', 'emitters', () => new Bus()],
  ['HandMade', 'emitters', () => new HandMade()],
  ['Server', 'emitters', () => new Server()],
  ['Target', 'event targets', () => new Target()],
  ['Readable', 'streams', () => new Readable({ read() {} })],
  ['PassThrough', 'streams', () => new PassThrough()],
  ['Socket', 'streams', () => new Socket()],
  ['Subject', 'observables', () => new Subject()],
  ['BehaviorSubject', 'observables', () => new BehaviorSubject(1)],
  ['ReplaySubject', 'observables', () => new ReplaySubject(1)],
  ['Observable', 'observables', () => of(1)],
])('%s matches only itself', (name, family, make) => {
  const source = make();
  expect(verdict([source], copyValue([source]))).toBe('match');
  expect(verdict(source, make())).toBe(
    `x: expected ${name} {…}, received ${name} {…} (${family} are compared by identity; pass the same object, or use arg.instanceOf() or defineEquality())`,
  );
});

class Tab extends EventTarget {
  constructor(readonly id: number) {
    super();
  }
}
class Upload extends PassThrough {
  constructor(readonly id: number) {
    super();
  }
}
class Topic extends Subject<string> {
  constructor(readonly id: number) {
    super();
  }
}

test.each([Job, Tab, Upload, Topic])('%p has data, and is compared by it', (Type) => {
  expect(verdict(new Type(1), new Type(1))).toBe('match');
  expect(verdict(new Type(1), new Type(2))).toBe('x.id: expected 1, received 2');
  expect(verdict(1, new Type(2))).toBe(`x: expected 1, received ${Type.name} { id: 2 }`);
});

class Order {
  on() {}
  emit() {}
}
class Feed {
  pipe() {}
  subscribe() {}
}

test.each<[string, new () => object, PropertyKey, object]>([
  ['x.id', Order, 'id', {}],
  ['x.domain', Order, 'domain', {}],
  ['x.id', Feed, 'id', {}],
  ['x.source', Feed, 'source', {}],
  ['x.ID', Bus, 'ID', {}],
  ['x.id', Bus, 'id', { [key]: 1 }],
  ['x[Symbol(key)]', Bus, key, { id: 1 }],
])('%s of %p is data', (path, Type, name, others) => {
  const make = (n: number) => Object.assign(new Type(), others, { [name]: n });
  expect(verdict(make(1), make(1))).toBe('match');
  expect(verdict(make(1), make(2))).toBe(`${path}: expected 1, received 2`);
});

test('private state with a getter is data', () => {
  class Task extends EventEmitter {
    #id: number;
    constructor(id: number) {
      super();
      this.#id = id;
    }
    get id() {
      return this.#id;
    }
  }
  expect(verdict(new Task(1), new Task(1))).toBe('match');
  expect(verdict(new Task(1), new Task(2))).toBe('x.id: expected 1, received 2');
});

test('a field that keeps the listeners is not data, whatever its name', () => {
  class Tiny {
    all: unknown[] = [];
    on(listener: unknown) {
      this.all.push(listener);
    }
    emit() {}
  }
  expect(verdict(new Tiny(), new Tiny())).toContain('emitters are compared by identity');
});

test('a stream with data differs by what it holds, too', () => {
  expect(matches(new Upload(1).end('a'), new Upload(1).end('a'))).toBe(true);
  expect(matches(new Upload(1).end('a'), new Upload(1).end('b'))).toBe(false);
});
