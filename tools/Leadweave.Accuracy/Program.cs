using System.CommandLine;
using Leadweave.Accuracy.Waves;

var root = new RootCommand("Reproduces the figures of docs/accuracy.md from a folder of public ECG data.")
{
    NetworkFit.Command,
};
return root.Parse(args).Invoke();
