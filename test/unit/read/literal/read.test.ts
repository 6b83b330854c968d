import assert from 'node:assert/strict';
import { literalAt, readSelections } from '../../../../src/read/literal/select';
import { marked, nested, read } from './support';

const V = [1, -2, 3];
// prettier-ignore
const M = [[1, -2], [3, 4]];

/** For each language, texts with the literals that they hold. */
// prettier-ignore
const READ = {
  python: [
    ['np.array([20., 1_2])', [20, 12]],
    ['z = np.array([1,  # first ], 9\n  -2,\n  3,\n], dtype=np.float64)\n', V],
    ['z: list[float] = (1, - 2, +3.)', V],
    ['self.z = torch.tensor([1e0, -.2e1, 3], device="cuda", requires_grad=True)', V],
    ['tensor([[ 1., -2.],\n        [ 3.,  4.]], grad_fn=<AddBackward0>)', M],
    ['[np.int64(3), np.float64(-2.5)]', [3, -2.5]],
    ['[ 1. -2.\n  3.]', V],
    ['[[ 1 -2]\n [ 3  4]]', M],
    ['np.array([[1], [-2], [3]]).T', V],
    ['np.array([1, -2, 3]).astype(float)', V],
    ['z = 1, -2, 3', V],
    ['1\n-2\n3\n', V],
    ['[x, «1, -2, 3», 2 * y]', V],
    ['np.array(«[1, -2, 3», 4])', V],
    ['np.array([0, «1, -2, 3])»', V],
    ['2 * «[1, -2, 3]»', V],
    ['[«[1, -2], [3, 4]», [5, 6]]', M],
    ['# gives «[ 1. -2.]»', [1, -2]],
    ['"""It\'s (\n>>> «np.array([1, -2, 3])»\n"""', V],
    ['w, z = [4], [1, -2, 3]', V, [4]],
    ['point = {"w": [4], "z": [1, -2, 3]}', V, [4]],
    ['np.matrix([[1, -2], [3, 4]])', M],
    ['w = [4]\nz = [1, -2, 3]', V, [4]],
    ['project(«[1, -2, 3], []»)', V, []],
    ['f(«(4,)», «[1, -2, 3]»)', [4], V],
    ['[(«1», 7),\n («-2», 8),\n («3», 9)]', V],
    ['z = np.ar‸ray([[1, -2], [3, 4]])', M],
    ['z = [[1, -2], [3‸, 4]]', M],
    ['z = [1, # o‸ne\n -2, 3]', V],
    ['project([1, -2, 3]‸, [4])', V],
    ['project([1,‸ -2, 3], [‸4])', V, [4]],
    ['point = ([1, ‸-2, 3], [4])', V],
    ['a[1,‸ 2]'], ['f(1,‸ 2)'], ['x = ‸5'],
  ],
  r: [
    ['z <- c(5L, 1.2e1, 010) # c(7)', [5, 12, 10]],
    ['z<-c(a = 1, b = -2, "c d" = 3)', V],
    ['rbind(c(1, -2), c(3, 4))', M],
    ['[1]  1 -2\n[3]  3', V],
    [' [9]  «1 -2\n[11]  3»', V],
    ['## «[1]  1 -2  3»', V],
    ['     [,1] [,2]\n[1,]    1   -2\n[2,]    3    4\n', M],
    ['z <- as.numeric(c(1,‸ -2, 3))', V],
  ],
  matlab: [
    ["z = [1; -2; ... more\n 3]';", V],
    ['[1 -2, 3]', V],
    ['[1 -2]', [1, -2]],
    ['[1, - 2 ...\n 3d0]', V],
    ['[1, -2, % 9]\n%{\n7 8\n%}\n 3, 4]', M],
    ['[1,-2;3,4;]', M],
    ["y = x'; z = [0 «1 -2 3» -4]; s = y'", V],
    ['z =\n\n     1    -2\n     3     4\n', M],
    ['z = [1 -2 3]; w = [4];', V, [4]],
    ['[«1» 7\n«-2» 8\n «3» 9]', V],
  ],
  julia: [
    ['z::Vector{Float64} = Float64[1, -2, #= 9, =#\n 3]', V],
    ['[1f0 -2f0\n 3f0 4_0f-1]', M],
    ['[[1, -2], [3, 4]]', M],
    ['3-element Vector{Float64}:\n  1.0\n -2.0\n  3.0', V],
    ['z = Float32[1;‸ -2; 3]', V],
  ],
  cpp: [
    ['static const double z[3] = {1., /* 9, */ -2.f, 3L};', V],
    ["std::vector<double> z{1'000, 2e0};", [1000, 2]],
    ['int main() {\n  double a[2][2] = {{1, -2}, {3,‸ 4}};\n}', M],
  ],
  java: [['double[] z = new double[] {1d, -2, 3};', V]],
  go: [['z := []float64{1, -2, 3}', V]],
  rust: [['let z: [f64; 3] = [1_f64, -2f64, 3.];', V], ['let z = vec![1.0,‸ -2.0, 3.0];', V]],
  typescript: [['const z: number[] = new Float64Array([1, -2, 3]);', V], ['Float64Array.of(1, -2, 3)', V]],
  FortranFreeForm: [
    ['real(8), dimension(3) :: z = (/ 1d0, & ! 9\n & -2.0_dp, 3./)', V],
    ['z = [real(8) :: 1, -2, 3]', V],
    ['z = (/«1., -2., 3.»/)', V],
  ],
  FortranFixedForm: [['      z = (/ 1.0,\n     1-2.0,\n     23.0 /)', V]],
  yaml: [
    ['---\nz:\n  - 1 # 9\n  - -2\n\n  - 3.0e+0\n', V],
    ['z: [1, -2, 3]\nw:\n- 4', V, [4]],
    ['- «1\n- -2\n- 3»\n- 4', V],
    ['- «1»\n- «-2»\n- «3»', V],
    ['a:\r\n  - - 1\r\n    - -2\r\n  - - 3\r\n    - ‸4\r\nb: 5', M],
    ['a:\n- 9\nb:\n- [1, -2]\n- [3,‸ 4]\n', M],
  ],
  'objective-c': [['z = [1 -2 % 9\n3 4];', M], ['#import <x.h>\ndouble z[] = «{1, -2, /* 9 */ 3}»;', V]],
  unknown: [['{1, -2, 3}', V]],
  markdown: [['```matlab\nz = [1 -2\n‸3 4]\n```', M], ['- 1\n- -2\n- 3', V]],
  plaintext: [
    ['\n1\r\n−2\r\n3\r\n\r\n', V],
    ['# saved by NumPy\n1.0e+00 -2.0e+00\n3.0e+00 4.0e+00\n', M],
    ['So; take «1, -2,\n3». Then', V],
    ['1,-2,3', V],
    ['c(1L, -2, 3)', V],
    ['[1; -2; ...\n3]', V],
    ['100 200 300', [100, 200, 300]],
    ['price\n1,5\n2,5', [1.5, 2.5]],
    ['1,5\n2\n1,234', [1.5, 2, 1.234]],
    ['1,5\t2,5', [1.5, 2.5]],
    ['[1 -2; 3 4]', M],
    ['array([ 1., -2.,  3.], dtype=float32)', V],
    [`[${'0.25 '.repeat(13)}0.25\n ${'0.25 '.repeat(13)}0.25]`, Array(28).fill(0.25)],
    ['a,b\n7,«1»\n8,«-2»\n9,«3»', V],
    ['a = «1»\nb = «-2»\nc = «3»', V],
    ['| a | b |\n|---|---|\n| 7 | «1» |\n| 8 | «-2» |\n| 9 | «3» |', V],
  ],
  csv: [
    ['day,«pri»ce\n1,«1»\n2,«-2»\n3,«3»\n«»', V],
    ['a;b\nx;«1,5»\ny;«1.234,5»\nz;«1,234»', [1.5, 1234.5, 1.234]],
    ['a;b\n0,5;«1.234»\n0,5;«2»\n0,5;«3»', [1234, 2, 3]],
    ['a,b\n"x,"",y",«"1,5"»\ny,"«2,5»"\nz«,3»', [1.5, 2.5, 3]],
    ['a,b\n«"1,234.5",»1\n«2,»1\n«3,»1', [1234.5, 2, 3]],
    ['a,b\n1,-2\n3,4\n', M],
    ['a,b,c,d\nx,«1,-2,3»', V],
    ['z\n«1\n-2\n3»\n«4»', V, [4]],
    ['a,b\n1‸,2'],
  ],
};

/** Each text with what its refusal says, and the text that the refusal points at. */
// prettier-ignore
const REFUSED = {
  python: [
    ['[1, 2*x]', /not a number/, '2*x'],
    ['[1, ‸x]', /not a number/, 'x'],
    ['[1 - 2]', /not a number/, '-'],
    ['[1 -2]', /expression/, '-'],
    ['[1, 2\n -3]', /expression/, '-'],
    ['[1, 2 3]', /comma is missing/, '3'],
    ['[1,, 2]', /empty/, ','],
    ['[1, 2] * 3', /not a number/, '*'],
    ['[1, 2] + [3]', /not a number/, '+'],
    ['[1, 2][0]', /not a number/, '['],
    ['[4 // 2,\n 3]', /not a number/, '//'],
    ['array([0, 1, ..., 9])', /leaves entries out/, '...'],
    ['[1, np.nan]', /not a finite/, 'np.nan'],
    ['[1, 2j]', /complex/, '2j'],
    ['[1, 1e999]', /too large/, '1e999'],
    ['[1, 010]', /octal/, '010'],
    ['[1, 0x10]', /not a decimal/, '0x10'],
    ['np.zeros(3)', /call/, 'np.zeros('],
    ['torch.Tensor(2, 3)', /needs a list/, '2'],
    ['[[1, 2], [3]]', /row has 1 number/, '[3]'],
    ['[[[1, 2], [3, 4]], [[1, 2], [3, 4]]]', /3 dimensions/],
    ['[1, 2', /not closed/, '['],
    ['[1«2, 3»]', /cuts/, '2'],
    ['[«1, 3».5]', /cuts/, '3.5'],
    ['[1e-«2, 3»]', /cuts/, '2'],
    ['[-«2, 3»]', /minus sign/, '2'],
    ['[1 - # less\n «2, 3»]', /minus sign/, '2'],
    ['[x «-2, 3»]', /expression/, '-2'],
    ['[«2, 3»\n * x]', /expression/, '3'],
    ['[«1»,\n-«2»,\n«3»]', /minus sign/, '2'],
    ['[1, # was «7\n 2»]', /inside a comment/],
    ['np.array(«[[1, 2], [3, 4]]»).T', /transposed/],
    ['np.array([1,‸ 2, 3, 4]).reshape(2, 2)', /reshaped/],
    ['np.array(«[1.5, 2]», dtype=int)', /“int” does not hold/, '1.5'],
    ['np.array([1, 2], dtype=bool)', /real numbers/],
    ['1,5\n2,5', /one number or several/],
    ['# 1 2', /no numbers/],
    ['«[[1, 2], [3, 4]]», «[5]»', /two separate vectors/],
  ],
  r: [
    ['1:5', /not a number/, '1:5'],
    ['c(1, NA)', /not a finite/, 'NA'],
    ['c(c(1, 2), c(3, 4))', /joined/, 'c(1, 2)'],
    ['matrix(«c(1, 2, 3, 4)», 2)', /reshaped/],
    ['cbind(c(1, 2), c(3, 4))', /call/, 'cbind('],
    ['[1] 1 2\n[9] 3', /leaves entries out/, '[9] '],
    ['[1] 1 2\n [ reached getOption("max.print") ]', /not a number/],
  ],
  matlab: [
    ['[1 - 2]', /not a number/, '-'],
    ['[1-2]', /not a number/, '1-2'],
    ['[1 2 ... 9\n 10]', /leaves entries out/, '...'],
    ['[1 2; 3]', /row has 1 number/, '3'],
    ["«[1 2; 3 4]»'", /transposed/],
    ['[[1 2], [3 4]]', /joined/],
    ['[«1 2» - 3]', /expression/, '2'],
    ['x = 1 -2', /expression/],
    ['1.0e+03 *\n\n  «1.5 2.5»', /common factor/],
  ],
  julia: [['[1, 2 -3]', /expression/], ['[0, «1 -2»]', /expression/], ['[[1, 2]; [3, 4]]', /joined/], ['[2x, 1]', /not a number/, '2x']],
  unknown: [['[1 2\n3 4]', /one vector or the rows/], ['[1 -2]', /expression/]],
  rust: [['vec![0.0; 3]', /semicolon/, ';']],
  yaml: [['- 1\n-\n- 3', /empty/, '-'], ['- 1:30\n- 2', /not a number/, '1:30'], ['- 1,5\n- 2,5', /one number or several/], ['- 1\n- .inf', /not a finite/]],
  plaintext: [
    ['1,5', /one number or several/],
    ['notes (so far\n«1,5»', /one number or several/],
    ['[[1 2]\n ...\n [3 4]]', /leaves entries out/, '...'],
    ['pi\n1\n2', /not a number/, 'pi'],
    ['1,234,567', /one number or several/],
    ['1 000 2', /zero/, '000'],
    ['1,234\n7', /1.234 or 1234/, '1,234'],
    ['1.5\n2,5', /another decimal mark/, '2,5'],
    ['1\n\n3', /empty/],
    ['1\n#N/A\n3', /not a finite/, '#N/A'],
    ['NaN\n1\n3', /not a finite/, 'NaN'],
    ['1\n5%', /not a number/, '5%'],
    ['1,«5 2»', /cut/, '5'],
    ['[1,5; 2,5]', /inside numbers/],
    ['[1 2\n 3 4]', /one vector or the rows/],
  ],
  csv: [
    ['a,b\n1,«1»\n2,«2»5\n3,«3»', /only a part/, '25'],
    ['a,b\n1,«1»\n2,-«2»\n3,«3»', /only a part/, '-2'],
    ['a,b\n1,«1»\n2,«»\n3,«3»', /empty/],
    ['a,b\n1,«1»\n2,«2»\n3,«»', /empty/],
    ['a,b\n1,«1»\n22«2»,2\n3,«3»', /only a part/],
    ['a,b,c\n100,«1»,7\n2,2,«2»\n300,«3»,7', /column 3/, '2'],
    ['a,b\n1,«NA»\n2,«2»\n3,«3»', /not a finite/, 'NA'],
    ['a,b,c\n«1,,3»', /empty/],
    ['a\n1 234\n2 345', /spaces/],
  ],
};

for (const [language, cases] of Object.entries(READ)) {
  describe(`a selection in ${language}`, () => {
    for (const [source, ...expected] of cases) {
      it(`reads ${JSON.stringify(source)}`, () =>
        assert.deepEqual(read(language, source), expected));
    }
    for (const [source, message, place] of REFUSED[language] ?? []) {
      it(`refuses ${JSON.stringify(source)}`, () => {
        const { text, spans } = marked(source);
        assert.throws(
          () => readSelections(text, spans, language),
          (error) => {
            assert.equal(error.name, 'InputError');
            assert.match(error.message, message);
            if (place) assert.equal(text.slice(error.span.start, error.span.end), place);
            return true;
          },
        );
      });
    }
  });
}

describe('the literal under a hover', () => {
  it('is found from its first character to its last, and never throws', () => {
    const text = 'z = np.array([1, -2, 3]) + [1, x]';
    const found = [...text].map((_, offset) => literalAt(text, offset, 'python'));
    assert.equal(
      found.map((literal) => (literal ? '^' : ' ')).join(''),
      `    ${'^'.repeat(20)}         `,
    );
    assert.deepEqual(nested(found[4]), V);
  });
});
