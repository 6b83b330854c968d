import { plainDot } from './vector';

/** The factor L of a positive definite matrix LLᵀ that gains and loses rows, each in O(size²). */
export class Cholesky {
  /** Row k has k + 1 entries. */
  private readonly rows: Float64Array[] = [];

  /**
   * Adds a last row and column to the matrix. `row` is L⁻¹ times the new column, from `forward`,
   * and `pivot` is the new diagonal entry less ‖row‖², which must be positive.
   */
  append(row: Float64Array, pivot: number): void {
    const longer = new Float64Array(row.length + 1);
    longer.set(row);
    longer[row.length] = Math.sqrt(pivot);
    this.rows.push(longer);
  }

  /** Drops a row and column of the matrix, and rotates the rows below back into a triangle. */
  remove(place: number): void {
    const { rows } = this;
    rows.splice(place, 1);
    const cos = new Float64Array(rows.length);
    const sin = new Float64Array(rows.length);
    for (let k = place; k < rows.length; k++) {
      const row = rows[k];
      for (let j = place; j < k; j++) {
        const left = row[j];
        row[j] = cos[j] * left + sin[j] * row[j + 1];
        row[j + 1] = cos[j] * row[j + 1] - sin[j] * left;
      }
      const length = Math.hypot(row[k], row[k + 1]);
      cos[k] = row[k] / length;
      sin[k] = row[k + 1] / length;
      row[k] = length;
      rows[k] = row.subarray(0, k + 1);
    }
  }

  /** Overwrites the vector with L⁻¹ times it. */
  forward(vector: Float64Array): Float64Array {
    this.rows.forEach((row, k) => (vector[k] = (vector[k] - plainDot(row, vector, k)) / row[k]));
    return vector;
  }

  /** Overwrites the vector with L⁻ᵀ times it. */
  backward(vector: Float64Array): Float64Array {
    for (let k = this.rows.length - 1; k >= 0; k--) {
      const row = this.rows[k];
      const value = (vector[k] /= row[k]);
      for (let j = 0; j < k; j++) vector[j] -= row[j] * value;
    }
    return vector;
  }
}
