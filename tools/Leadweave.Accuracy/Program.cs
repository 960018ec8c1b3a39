using System.CommandLine;

var root = new RootCommand("Reproduces the figures of docs/accuracy.md from a folder of public ECG data.")
{
};
return root.Parse(args).Invoke();
