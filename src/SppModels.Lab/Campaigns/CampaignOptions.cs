namespace SppModels.Lab;

/// <summary>How a campaign goes about its runs. None of this changes which runs it has.</summary>
public sealed record CampaignOptions
{
    /// <summary>The runs at a time.</summary>
    public int Jobs { get; init; } = 1;

    /// <summary>Whether the runs that are recorded as failed are done again.</summary>
    public bool Retry { get; init; }

    /// <summary>Called when a run is on disk, one call at a time, from any thread.</summary>
    public Action<CampaignRun>? Progress { get; init; }

    /// <summary>Called with what the user should know about the file, such as that its last record is torn.</summary>
    public Action<string>? Note { get; init; }
}
