using Linkage.Explore.Cli;

if (args is ["run", ..])
{
    Rehearsal.Start();
}

return CommandLine.Run(args, new Terminal(Console.Out, Console.Error, IsLive: !Console.IsErrorRedirected));
