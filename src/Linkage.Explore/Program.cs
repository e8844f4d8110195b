using Linkage.Explore.Cli;

return CommandLine.Run(args, new Terminal(Console.Out, Console.Error, IsLive: !Console.IsErrorRedirected));
