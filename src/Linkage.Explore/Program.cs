using Linkage.Explore.Cli;

if (args is ["run", ..])
{
    Rehearsal.Start();
}

bool isLive = !Console.IsErrorRedirected;
using TextWriter messages = isLive ? Console.Error : new MessageLog(Console.Error);
return CommandLine.Run(args, new Terminal(Console.Out, messages, isLive));
