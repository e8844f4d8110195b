namespace Linkage.Solvers.Mechanisms;

/// <summary>Which links of a mechanism turn fully. The first four satisfy Grashof's condition.</summary>
public enum GrashofType
{
    /// <summary>The input turns fully and the output rocks.</summary>
    CrankRocker,

    /// <summary>Input and output both turn fully.</summary>
    DoubleCrank,

    /// <summary>The input rocks and the output turns fully.</summary>
    RockerCrank,

    /// <summary>Only the coupler turns fully.</summary>
    DoubleRocker,

    /// <summary>No link turns fully.</summary>
    TripleRocker,

    /// <summary>The links can fold onto one line, where the two assemblies meet.</summary>
    ChangePoint,
}
