using System.Runtime.CompilerServices;
using Linkage.Solvers.Geometry;
using Linkage.Solvers.Simd;

namespace Linkage.Solvers.Mechanisms;

/// <summary>
/// What errors in a mechanism's lengths do to its output, to first order and with the input held. Each length in turn opens the loop by
/// some gap along the line of the output's reaction, and the coupler turns by gap / arm to close it. The arm is 0 at a dead point.
/// </summary>
/// <param name="ofPoint">Whether the error is a coupler point's displacement, rather than the output's in degrees or length.</param>
/// <param name="point">That point, from the input pin, along the coupler and to its left.</param>
internal struct Sensitivity<T>(bool ofPoint, Vec<T> point)
    where T : unmanaged, ILanes<T>
{
    private const int MostLengths = 5;

    private T worstSquared;
    private T sumOfSquares;
    private T unbounded;

    /// <summary>The greatest error so far, per unit of tolerance, with every length at its worse limit. NaN if unbounded.</summary>
    public readonly T WorstCase => T.Sqrt(worstSquared) | unbounded;

    /// <summary>The same for independent errors: the root of the sum of the squares of each length's effect.</summary>
    public readonly T Statistical => T.Sqrt(sumOfSquares) | unbounded;

    /// <summary>Takes in one position.</summary>
    [MethodImpl(Kernel.Step)]
    public void Add(in Dimensions<T> mechanism, in Placement<T> at)
    {
        ReadOnlySpan<Vec<T>> pinShifts = mechanism.Kind switch
        {
            MechanismKind.DoubleSlider => [],
            MechanismKind.Oldham => [CrossingShift(mechanism, at)],
            _ => [mechanism.Kind.InputSlides ? mechanism.InputSlide.Left : mechanism.InputDirection(at)],
        };
        Add(mechanism, at, pinShifts);
    }

    /// <summary>Takes in a position of a coupler whose input pin moves by the given vectors, one for each length that places it.</summary>
    [MethodImpl(Kernel.Step)]
    public void Add(in Dimensions<T> mechanism, in Placement<T> at, scoped ReadOnlySpan<Vec<T>> pinShifts)
    {
        Span<Vec<T>> effects = stackalloc Vec<T>[MostLengths];
        MechanismKind kind = mechanism.Kind;
        int count = 0;
        if (kind.HasOneAssembly)
        {
            T stroke = kind.OutputSlides ? pinShifts[0].Cross(at.Coupler) / mechanism.Slide.Cross(at.Coupler) : 0;
            effects[count++] = ofPoint ? pinShifts[0] : new(stroke, 0);
        }
        else
        {
            Response response = Respond(mechanism, at);
            foreach (Vec<T> shift in pinShifts)
            {
                effects[count++] = Effect(response, shift, shift, 0);
            }

            if (!kind.OutputIsBlock)
            {
                effects[count++] = Effect(response, default, at.Coupler, 0);
            }

            if (kind != MechanismKind.DoubleSlider)
            {
                effects[count++] = Effect(response, default, default, 1);
            }

            if (!kind.InputSlides && !kind.OutputSlides)
            {
                effects[count++] = Effect(response, default, 1 / mechanism.Ground * (mechanism.InputPivot - mechanism.OutputPivot), 0);
            }
        }

        Combine(effects[..count]);
    }

    /// <summary>How an Oldham coupling's crossing moves as its ground grows.</summary>
    [MethodImpl(Kernel.Step)]
    private static Vec<T> CrossingShift(in Dimensions<T> mechanism, in Placement<T> at) =>
        1 / mechanism.Ground * (at.Pin - mechanism.InputPivot);

    [MethodImpl(Kernel.Step)]
    private readonly Response Respond(in Dimensions<T> mechanism, in Placement<T> at)
    {
        Vec<T> lever = point.Turn(at.Coupler).Left, diagonal = mechanism.OutputPivot - at.Pin;
        if (mechanism.Kind.OutputIsBlock)
        {
            return new(at.Coupler.Left, -1 / at.Coupler.Dot(diagonal), lever, default, Trig.DegreesPerRadian);
        }

        Vec<T> rod = mechanism.Coupler * at.Coupler;
        Vec<T> reaction = mechanism.Kind.OutputSlides ? mechanism.Slide.Left : 1 / mechanism.Output * (rod - diagonal);
        Vec<T> gauge = mechanism.Kind.OutputSlides ? mechanism.Slide : Trig.DegreesPerRadian / mechanism.Output * reaction.Left;
        return new(reaction, -1 / rod.Cross(reaction), lever, gauge, rod.Cross(gauge));
    }

    /// <summary>The error from one length.</summary>
    /// <param name="response">The position.</param>
    /// <param name="pin">How it moves the input pin.</param>
    /// <param name="joint">How it moves the coupler's far joint, seen from the output's fixed end, before the coupler turns.</param>
    /// <param name="gap">How it lengthens the output link or shifts its line.</param>
    [MethodImpl(Kernel.Inline)]
    private readonly Vec<T> Effect(in Response response, in Vec<T> pin, in Vec<T> joint, T gap)
    {
        T turn = (response.Reaction.Dot(joint) - gap) * response.TurnPerGap;
        return ofPoint ? pin + turn * response.Lever : new(T.Fma(turn, response.OutputPerTurn, response.Gauge.Dot(joint)), 0);
    }

    [MethodImpl(Kernel.Step)]
    private void Combine(scoped ReadOnlySpan<Vec<T>> effects)
    {
        T squares = 0;
        Vec<T> sum = default;
        foreach (Vec<T> effect in effects)
        {
            squares += effect.LengthSquared;
            sum += ofPoint ? effect : new(T.Abs(effect.X), 0);
        }

        // A point is farthest at a corner of the tolerance box. Opposite corners are alike, and a Gray code visits the rest.
        T worst = sum.LengthSquared;
        for (int corner = 1; ofPoint && corner < 1 << (effects.Length - 1); corner++)
        {
            int flipped = int.TrailingZeroCount(corner);
            sum += (((corner ^ (corner >> 1)) >> flipped & 1) == 1 ? -2 : 2) * effects[flipped];
            worst = T.Max(worst, sum.LengthSquared);
        }

        unbounded |= ~Masks.Finite(squares);
        worstSquared = T.Max(worst, worstSquared);
        sumOfSquares = T.Max(squares, sumOfSquares);
    }

    /// <param name="Reaction">The unit direction in which the output's dyad holds the coupler.</param>
    /// <param name="TurnPerGap">The coupler's turn that closes a unit gap in that direction.</param>
    /// <param name="Lever">The guided point's motion for a unit turn.</param>
    /// <param name="Gauge">The output's change is this dotted with the far joint's motion.</param>
    /// <param name="OutputPerTurn">The output's change for a unit turn.</param>
    private readonly record struct Response(Vec<T> Reaction, T TurnPerGap, Vec<T> Lever, Vec<T> Gauge, T OutputPerTurn);
}
