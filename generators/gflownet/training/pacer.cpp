#include "generators/gflownet/training/pacer.h"

#include "core/io/tensorfile.h"

namespace tilewright::gflownet {
namespace {

constexpr int window = 50;
/// About twice what a window's mean varies by chance.
constexpr double leastGain = 1.05;
constexpr int mostStaleWindows = 3;
constexpr double usefulShare = 0.75;
constexpr double wantedShare = 0.9;
constexpr int firstTightening = 250;
constexpr double mostStrictness = 4;

constexpr const char* tensorName = "pacer";

} // namespace

void Pacer::record(int done, double playable, double quality, const Recipe& recipe)
{
    m_playable += playable / window;
    m_quality += quality / window;
    if (done % window != 0)
        return;
    m_isUseful = m_isUseful || m_playable >= usefulShare;
    const bool gains = m_quality > m_bestQuality * leastGain;
    m_bestQuality = gains ? m_quality : m_bestQuality;
    m_staleWindows = gains ? 0 : m_staleWindows + 1;
    if (recipe.stopsByItself) {
        const bool fallsShort = m_playable < wantedShare;
        // Too much of it too soon makes the network settle on one safe trick.
        if (fallsShort && done >= firstTightening)
            m_strictness =
                std::min(mostStrictness, m_strictness * std::min(1.5, 1.05 + 2 * (wantedShare - m_playable)));
        // A model that is of no use yet may only be slow to start.
        if (m_peak == 0 && m_staleWindows >= mostStaleWindows && m_isUseful &&
            (!fallsShort || m_strictness >= mostStrictness))
            m_peak = done;
    }
    m_playable = 0;
    m_quality = 0;
}

int Pacer::lastIteration(const Recipe& recipe) const
{
    const double steadyShare = 1 - recipe.optimiser.coolDown;
    if (!recipe.stopsByItself || m_peak == 0 || m_peak >= steadyShare * recipe.iterations)
        return recipe.iterations;
    return static_cast<int>(std::ceil(m_peak / steadyShare));
}

void Pacer::write(TensorFile& checkpoint) const
{
    const std::vector<double> values{m_playable,           m_quality,    m_bestQuality,
                                     1.0 * m_staleWindows, 1.0 * m_peak, m_isUseful ? 1.0 : 0.0,
                                     m_strictness};
    checkpoint.set<double>(tensorName, {std::ssize(values)}, values);
}

void Pacer::read(const TensorFile& checkpoint)
{
    if (!checkpoint.contains(tensorName))
        return;
    const std::vector<double> values = checkpoint.get<double>(tensorName, {7});
    if (!std::ranges::all_of(values, [](double value) { return value >= 0 && value < 1e9; }))
        checkpoint.reportDamage("its record of progress is out of range");
    m_playable = values[0];
    m_quality = values[1];
    m_bestQuality = values[2];
    m_staleWindows = static_cast<int>(values[3]);
    m_peak = static_cast<int>(values[4]);
    m_isUseful = values[5] > 0;
    m_strictness = values[6];
}

} // namespace tilewright::gflownet
