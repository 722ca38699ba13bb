namespace TunerBench.Drivers.Matching;

/// <summary>
/// The one piece of linear algebra that the fit needs; a numerics package would outweigh the drivers.
/// </summary>
internal static class SmallMatrix
{
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>The x that minimises |Ax − b|² + |x|², as Aᵀ(AAᵀ + I)⁻¹b by Cholesky's method.</summary>
    public static double[] LeastNormFit(double[][] a, double[] b)
    {
        // Factors AAᵀ + I into LLᵀ, and solves Ly = b as each row of L becomes known.
        var size = b.Length;
        var lower = new double[size * size];
        var y = new double[size];
        for (var i = 0; i < size; i++)
        {
            var row = lower.AsSpan(i * size, size);
            for (var j = 0; j <= i; j++)
            {
                var rest = Dot(a[i], a[j]) - Dot(row[..j], lower.AsSpan(j * size, j));
                row[j] = i == j ? Math.Sqrt(Math.Max(1, rest + 1)) : rest / lower[(j * size) + j];
            }

            y[i] = (b[i] - Dot(row[..i], y)) / row[i];
        }

        // Solves Lᵀz = y in place, and adds up x = Aᵀz.
        var x = new double[a[0].Length];
        for (var i = size - 1; i >= 0; i--)
        {
            for (var j = i + 1; j < size; j++)
            {
                y[i] -= lower[(j * size) + i] * y[j];
            }

            y[i] /= lower[(i * size) + i];
            for (var k = 0; k < x.Length; k++)
            {
                x[k] += a[i][k] * y[i];
            }
        }

        return x;
    }
}
