namespace Linkage.Solvers.MotionGeneration;

/// <summary>The cases in which a dyad has a closed form, and so can be found in lanes. A point is its pivot or its pin.</summary>
internal enum Construction
{
    /// <summary>Any other case: the dyads form a curve, or lie where one meets a further condition.</summary>
    None,

    /// <summary>Two poses, a point and a length: up to two links.</summary>
    LinksOfLength,

    /// <summary>Two poses, a point and the link's turn.</summary>
    TimedLinkFromPoint,

    /// <summary>Two poses, and a slider's pin or a block's pivot.</summary>
    SlideFromPoint,

    /// <summary>Three poses and a point.</summary>
    LinkFromPoint,

    /// <summary>Three poses and the link's turns.</summary>
    TimedLink,

    /// <summary>Three poses and the direction of sliding.</summary>
    SlideAlong,

    /// <summary>Four poses, which have one slider point and one concurrency point, or five, which may have.</summary>
    OnlySlide,

    /// <summary>Five poses: up to four links.</summary>
    BurmesterLinks,
}
