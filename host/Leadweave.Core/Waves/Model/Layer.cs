namespace Leadweave.Core.Waves.Model;

/// <summary>
/// One convolution over time. A signal is stored time step by time step with its channels together, between margins
/// of zeros, so the patch under the kernel is one run of memory.
/// </summary>
/// <param name="Rows">The positions at which the kernel is applied.</param>
/// <param name="Columns">The values that each position gives: one time step, or two where the rate doubles.</param>
/// <param name="Skip">The earlier signal that is added to the result, where 0 is the network's input.</param>
/// <param name="FirstWeight">Where this layer's weights start; its biases follow them.</param>
internal sealed record Layer(int InChannels, int Kernel, int Stride, int Rows, int Columns, int? Skip, int FirstWeight)
{
    /// <summary>Zeros on each side of a signal, more than any kernel reaches.</summary>
    public const int Margin = 256;

    public int Depth => Kernel * InChannels;

    public int FirstPatch => Margin - (Kernel - Stride) / 2 * InChannels;

    public int PatchStep => Stride * InChannels;

    public int OutputLength => Rows * Columns;

    public int FirstBias => FirstWeight + Depth * Columns;

    public int EndWeight => FirstBias + Columns;
}
