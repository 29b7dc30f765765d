//! This module solves weighted least squares, for a few dozen unknowns.

/// This holds the normal equations. Each row ends with its right-hand side.
#[derive(Clone)]
pub struct LeastSquares(Vec<Vec<f64>>);

impl LeastSquares {
    pub fn new(unknowns: usize) -> Self {
        Self(vec![vec![0.0; unknowns + 1]; unknowns])
    }

    /// Asks that a sum of unknowns, each with its factor, comes to a target.
    pub fn add_equation(&mut self, sum: &[(usize, f64)], target: f64, weight: f64) {
        let last = self.0.len();
        for &(row, own) in sum {
            sum.iter().for_each(|&(column, other)| self.0[row][column] += weight * own * other);
            self.0[row][last] += weight * own * target;
        }
    }

    /// The equations must settle every unknown. The matrix is then positive definite, and needs no pivots.
    pub fn solve(mut self) -> Vec<f64> {
        let size = self.0.len();
        for index in 0..size {
            let pivot = self.0[index].clone();
            for row in
                self.0.iter_mut().enumerate().filter(|(other, _)| *other != index).map(|it| it.1)
            {
                let factor = row[index] / pivot[index];
                if factor != 0.0 {
                    row.iter_mut().zip(&pivot).for_each(|(cell, above)| *cell -= factor * above);
                }
            }
        }
        self.0.iter().enumerate().map(|(index, row)| row[size] / row[index]).collect()
    }
}
