namespace Linkage.Explore.Jobs;

/// <summary>Something that the user gave is wrong. The message names the cause and the remedy, and the command exits with 2.</summary>
internal sealed class BadInputException(string message) : Exception(message);
