// Arrow's metadata is FlatBuffers, whose reader believes the length of every vector: one damaged
// byte makes it build billions of objects. It has no verifier for JavaScript, so the check goes here.
import { ByteBuffer } from 'flatbuffers';

const unchecked = ByteBuffer.prototype.__vector_len;

ByteBuffer.prototype.__vector_len = function (offset: number): number {
  const length = unchecked.call(this, offset);
  if (length > this.capacity()) throw new Error('a list in its metadata is too long');
  return length;
};
