using Leadweave.Protocol;
using Leadweave.Protocol.Messages;

namespace Leadweave.Firmware.Scanning
{
    internal static class PlanRules
    {
        /// <summary>Whether this board can run the plan exactly as asked.</summary>
        public static AckResult Check(Start plan, Hello board)
        {
            if (plan.Run == 0 || plan.StepCount == 0 || plan.HostTimeoutS == 0 || plan.MinSettleMs > plan.MaxSettleMs)
            {
                return AckResult.InvalidPlan;
            }

            int channels = LeadTable.Channels(plan.Steps[0].Lead);
            for (int i = 0; i < plan.StepCount; i++)
            {
                ScanStep step = plan.Steps[i];
                bool hidesLaterSteps = step.Samples == 0 && i < plan.StepCount - 1;
                if (step.Lead > LeadTable.Frank || LeadTable.Channels(step.Lead) != channels
                    || step.Samples < 0 || step.Samples > Start.MaxStepSamples || hidesLaterSteps)
                {
                    return AckResult.InvalidPlan;
                }
            }

            return plan.RateHz >= Start.MinRateHz && plan.RateHz <= Start.MaxRateHz
                && plan.RateHz <= (channels == 1 ? board.MaxRateOneChannelHz : board.MaxRateThreeChannelsHz)
                ? AckResult.Accepted
                : AckResult.UnsupportedRate;
        }
    }
}
