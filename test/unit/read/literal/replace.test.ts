import assert from 'node:assert/strict';
import { replace } from './support';

// prettier-ignore
const WRITTEN = [
  ['python', 'np.array([4,  # a\n 5., 1_0])', [4.5, 4, 10], 'np.array([4.5,  # a\n 4., 1_0])'],
  ['python', '[1, 2.5, - 3]', [2, 3, 1e21], '[2, 3.0, 1.0e+21]'],
  ['python', 'np.array([1, 3], dtype=int)', [2, 2], 'np.array([2, 2], dtype=int)'],
  ['python', 'def f(n: int, z=«[1, 2]»):', [1.5, 1.5], 'def f(n: int, z=[1.5, 1.5]):'],
  ['r', 'c(4L, 5L, 1L)', [4.5, 4, 3e9], 'c(4.5, 4L, 3000000000.0)'],
  ['matlab', '[1 2 +3; 4 5 6]', [1, -2, -0.5, -4, 5, 6], '[1 -2 -0.5; -4 5 6]'],
  ['julia', '[1f0, 2.5f3]', [1.5, 1e-7], '[1.5f0, 1.0f-7]'],
  ['yaml', '- 1\n- 2.0', [1e-7, -1e21], '- 1.0e-7\n- -1.0e+21'],
  ['java', 'float[] z = «{1, 2f}»;', [1.5, 3], 'float[] z = {1.5f, 3.0f};'],
  ['c', 'double z[] =\n  {«1L, 2u»};', [1.5, -1], 'double z[] =\n  {1.5, -1.0};'],
  ['rust', 'vec![1f64, 2.0]', [3, 3], 'vec![3.0f64, 3.0]'],
  ['fortran', '[1d0, 2.0_dp]', [1.5, 1e-7], '[1.5d0, 1.0e-7_dp]'],
  ['fortran', 'real(8) :: z(2) = [1, 2]', [1.5, 2], 'real(8) :: z(2) = [1.5d0, 2.0d0]'],
  ['csv', 'a;b\n0,5;«1»\n0,5;«2»\n0,5;«3»', [1.5, 1.5, 3], 'a;b\n0,5;1,5\n0,5;1,5\n0,5;3'],
  ['csv', 'a,b\nx,«"1,5"»\ny,«2»\nz,«3»', [1.75, 1.75, 3], 'a,b\nx,"1,75"\ny,"1,75"\nz,3'],
];

// prettier-ignore
const REFUSED = [
  ['python', 'np.array([4, 5], dtype=np.int32)', [4.5, 4.5]],
  ['python', 'np.array([0, «4, 5», 6],\n  dtype="i8")', [4.5, 4.5]],
  ['python', 'np.array([[0, 1], «[4, 5]»], int)', [4.5, 4.5]],
  ['python', 'np.array(«[4, 5]»).astype(int)', [4.5, 4.5]],
  ['python', 'torch.tensor([4, 5], dtype=torch.long)', [4.5, 4.5]],
  ['python', 'torch.LongTensor(«[4, 5]»)', [4.5, 4.5]],
  ['python', '[np.float64(4), np.int64(5)]', [4.5, 4.5]],
  ['python', 'np.array([4, 5], dtype=np.uint8)', [256, 5]],
  ['python', 'np.array([4, 5], dtype=np.uint8)', [-1, 5]],
  ['python', 'np.array(«[4, 5]»,  # counts\n dtype=np.dtype("longlong"))', [4.5, 4.5]],
  ['r', 'as.integer(c(4, 5))', [4.5, 4.5]],
  ['matlab', 'int32(«[4 5]»)', [4.5, 4.5]],
  ['julia', 'Int[4, 5]', [4.5, 4.5]],
  ['julia', 'z::Vector{Int} = «[4, 5]»', [4.5, 4.5]],
  ['c', 'int z[] = {«4, 5»};', [4.5, 4.5]],
  ['c', 'double f() {\n  int z[] = {«4, 5»};\n}', [4.5, 4.5]],
  ['rust', 'vec![4, 5]', [4.5, 4.5]],
  ['javascript', 'new Int32Array(«[4, 5]»)', [4.5, 4.5]],
  ['javascript', '[4n, 5n]', [4.5, 4.5]],
  ['fortran', 'real :: z(3) = [«4, 5», 6]', [4.5, 4.5]],
  ['python', '[4, 5]', [4, Infinity]],
  ['python', '[4, 5]', [4]],
];

describe('writing into a literal', () => {
  for (const [language, source, values, expected] of WRITTEN) {
    it(`gives ${JSON.stringify(expected)} in ${language}`, () => {
      assert.equal(replace(language, source, values), expected);
    });
  }
  for (const [language, source, values] of REFUSED) {
    it(`refuses ${values} for ${JSON.stringify(source)} in ${language}`, () => {
      assert.ok(replace(language, source, [4, 5]));
      assert.throws(() => replace(language, source, values), { name: 'InputError' });
    });
  }
});
