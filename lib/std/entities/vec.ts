import { GetAngleVectors, GetVectorAngles, type Vector } from "typepawn/sourcemod";

/** A point or a direction, or angles in degrees: pitch, yaw and roll. It never changes; each method gives a new one. */
export class Vec {
  constructor(
    readonly x: float,
    readonly y: float,
    readonly z: float,
  ) {}

  /** From the array that a native has filled. */
  static of(parts: Readonly<Vector>): Vec {
    return new Vec(parts[0], parts[1], parts[2]);
  }

  /** For a native. */
  toArray(): Vector {
    return [this.x, this.y, this.z];
  }

  get length(): float {
    return Math.sqrt(this.dot(this));
  }

  plus(other: Vec): Vec {
    return new Vec(this.x + other.x, this.y + other.y, this.z + other.z);
  }

  minus(other: Vec): Vec {
    return new Vec(this.x - other.x, this.y - other.y, this.z - other.z);
  }

  times(factor: float): Vec {
    return new Vec(this.x * factor, this.y * factor, this.z * factor);
  }

  dot(other: Vec): float {
    return this.x * other.x + this.y * other.y + this.z * other.z;
  }

  cross({ x, y, z }: Vec): Vec {
    return new Vec(this.y * z - this.z * y, this.z * x - this.x * z, this.x * y - this.y * x);
  }

  distanceTo(other: Vec): float {
    return this.minus(other).length;
  }

  /** The same direction, with a length of 1. Zero stays zero. */
  normalized(): Vec {
    const { length } = this;
    return length === 0 ? this : new Vec(this.x / length, this.y / length, this.z / length);
  }

  /** Of a direction: the angles that look along it. */
  toAngles(): Vec {
    const angles: Vector = [0.0, 0.0, 0.0];
    GetVectorAngles(this.toArray(), angles);
    return Vec.of(angles);
  }

  /** Of angles: the direction in which they look. */
  toDirection(): Vec {
    const forward: Vector = [0.0, 0.0, 0.0];
    GetAngleVectors(this.toArray(), forward, null, null);
    return Vec.of(forward);
  }

  /** As a map's keys spell it. */
  toString(): string {
    return `${this.x} ${this.y} ${this.z}`;
  }
}

export function vec(x: float, y: float, z: float): Vec {
  return new Vec(x, y, z);
}
