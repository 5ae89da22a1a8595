using System.Numerics;
using System.Runtime.Intrinsics;

namespace BatchSizingLab.Core.Numerics;

/// <summary>The widest lanes that this CPU really has. An emulated vector is slower than a scalar.</summary>
internal static class LaneWidth
{
    public static bool Has512 => Vector512.IsHardwareAccelerated;

    public static bool HasVectors => Vector.IsHardwareAccelerated;

    public static int Bits => 64 * (Has512 ? Lanes512.Count : HasVectors ? PortableLanes.Count : 1);
}
