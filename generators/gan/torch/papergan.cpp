#include "generators/gan/boardnetwork.h"
#include "generators/neural/torch/torchkit.h"

namespace tilewright::gan {
namespace {

using namespace boards;
using namespace neural;

constexpr int frameArea = paperFrame.area();
constexpr int countedChannels = channelCount - 1;

/// Where a board lies in the frame: in the middle, and on its side if it is too wide.
class Placement
{
public:
    explicit Placement(Size board)
        : m_turned(board.width > paperFrame.width)
        , m_frame(m_turned ? Size{paperFrame.height, paperFrame.width} : paperFrame)
        , m_origin{(m_frame.width - board.width) / 2, (m_frame.height - board.height) / 2}
    {}

    /// The frame as the board sees it.
    Size frame() const { return m_frame; }
    Cell origin() const { return m_origin; }
    /// The cell of that frame for a value in one of the network's planes.
    Cell cellAt(int index) const
    {
        const Cell cell{index % paperFrame.width, index / paperFrame.width};
        return m_turned ? Cell{cell.y, cell.x} : cell;
    }

private:
    bool m_turned;
    Size m_frame;
    Cell m_origin;
};

/// Eight planes of 1 and -1, for channels among which a board of some size lies at `origin`.
void appendPlanes(std::vector<float>& values, const Grid<boards::Channels>& channels, Cell origin, Size board)
{
    const Placement placement(board);
    for (int channel = 0; channel < channelCount; ++channel) {
        for (int i = 0; i < frameArea; ++i) {
            const boards::Channels set =
                channels.valueOr(placement.cellAt(i) - placement.origin() + origin, 0);
            values.push_back((set >> channel & 1U) != 0 ? 1 : -1);
        }
    }
}

/// The paper's two models. docs/boards.md lists what had to be assumed.
class PaperGan : public neural::LossKeeping<BoardNetwork>
{
public:
    PaperGan(const Dataset& dataset, Device device)
        : m_dataset(dataset)
        , m_recipe(dataset.recipe())
        , m_device(device)
        , m_generator("generator", device, 0.5, 0.9)
        , m_critic("critic", device, 0.5, 0.9)
    {
        Random random(m_recipe.schedule.seed);
        for (int i = 0; i < 5; ++i)
            m_embedding.push_back(m_generator.addLinear(
                fmt::format("embedding{}", i), i == 0 ? countedChannels : frameArea, frameArea, random));
        for (int i = 0; i < 4; ++i)
            m_dense.push_back(m_generator.addLinear(
                fmt::format("dense{}", i), frameArea + (i == 0 ? m_recipe.noise : 0), frameArea, random));
        m_spread = m_generator.addLinear("spread", frameArea, countedChannels * frameArea, random);
        // With a stride of one, a transposed convolution is a convolution whose kernel is stored flipped.
        constexpr std::array widths{channelCount, 196, 98, 49, channelCount};
        for (size_t i = 0; i + 1 < widths.size(); ++i)
            m_convolutions.push_back(m_generator.addConvolution(fmt::format("convolution{}", i), widths[i],
                                                                widths[i + 1], random));

        if (criticIsTold())
            m_countPlane = m_critic.addLinear("counts", countedChannels, frameArea, random);
        m_coarse = m_critic.addConvolution("coarse", channelCount + (criticIsTold() ? 2 : 0), 256, random);
        m_fine = m_critic.addConvolution("fine", 256, 128, random);
        m_score = m_critic.addLinear("score", 128 * frameArea / 9, 1, random);
    }

    Tensor update(int iteration) override
    {
        const DenormalGuard guard;
        Random random(m_recipe.schedule.seed, {static_cast<std::uint64_t>(iteration), 1});
        Tensor distance;
        for (int step = 0; step < m_recipe.criticSteps; ++step) {
            const Tensor real = planesOf(m_dataset.batch(random));
            const Conditions conditions = conditionsOf(real);
            const Tensor fake = [&] {
                const at::NoGradGuard noGradients;
                return generate(conditions, random).tanh();
            }();
            const auto critic = [&](const Tensor& boards) { return score(conditions, boards); };
            const Tensor gap = critic(real).mean() - critic(fake).mean();
            m_critic.descend(
                m_recipe.gradientPenalty * gradientPenalty(critic, real, fake, random, m_device) - gap,
                m_recipe.learningRate);
            distance = gap;
        }
        const Conditions conditions = conditionsOf(planesOf(m_dataset.batch(random)));
        m_generator.descend(-score(conditions, generate(conditions, random).tanh()).mean(),
                            m_recipe.learningRate);
        return distance;
    }

    void store(TensorFile& file, ModelFileKind kind) const override
    {
        m_generator.store(file, kind);
        m_critic.store(file, kind);
    }

    void restore(const TensorFile& file, ModelFileKind kind) override
    {
        m_generator.restore(file, kind);
        m_critic.restore(file, kind);
    }

    std::vector<Drawing> draw(const Condition& condition, int count, Random& random) const override
    {
        const DenormalGuard guard;
        const at::NoGradGuard noGradients;
        const std::vector<float> values = valuesOf(generate(conditionsOf(condition, count), random));
        const Placement placement(condition.sketch.size());
        std::vector<Drawing> drawings(count, {decltype(Drawing::scores)(condition.sketch.size()),
                                              Grid<boards::Channels>(placement.frame()), placement.origin()});
        for (size_t i = 0; i < values.size(); ++i) {
            Drawing& drawing = drawings[i / frameArea / channelCount];
            const size_t channel = i / frameArea % channelCount;
            const Cell place = placement.cellAt(static_cast<int>(i % frameArea));
            drawing.channels[place] |= values[i] > 0 ? 1U << channel : 0;
            if (channel > 0 && drawing.scores.contains(place - drawing.origin))
                drawing.scores[place - drawing.origin][channel] = values[i];
        }
        return drawings;
    }

    std::vector<float> judge(const Condition& condition, std::span<const Drawing> drawings) const override
    {
        const DenormalGuard guard;
        const at::NoGradGuard noGradients;
        std::vector<float> values;
        for (const Drawing& drawing : drawings)
            appendPlanes(values, drawing.channels, drawing.origin, condition.sketch.size());
        return valuesOf(score(conditionsOf(condition, static_cast<int>(drawings.size())), planesOf(values)));
    }

private:
    struct Conditions
    {
        Tensor shapes;
        Tensor shares;
    };

    bool criticIsTold() const { return m_recipe.architecture == Recipe::Architecture::Conditional; }

    Tensor planesOf(const std::vector<float>& values) const
    {
        return tensorOf(values,
                        {std::ssize(values) / channelCount / frameArea, channelCount, paperFrame.height,
                         paperFrame.width},
                        m_device);
    }

    Tensor planesOf(const std::vector<Level>& boards) const
    {
        std::vector<float> values;
        for (const Level& board : boards)
            appendPlanes(values, channelsOf(board), {}, board.size());
        return planesOf(values);
    }

    static Conditions conditionsOf(const Tensor& planes)
    {
        return {planes.narrow(1, 0, 1), (planes.narrow(1, 1, countedChannels).mean({2, 3}) + 1) / 2};
    }

    Conditions conditionsOf(const Condition& condition, int count) const
    {
        const std::vector<float> counts(condition.counts.begin() + 1, condition.counts.end());
        return {conditionsOf(planesOf(std::vector{condition.sketch.level})).shapes.repeat({count, 1, 1, 1}),
                tensorOf(counts, {1, countedChannels}, m_device).repeat({count, 1}) / frameArea};
    }

    /// Before the last tanh.
    Tensor generate(const Conditions& conditions, Random& random) const
    {
        Tensor values = conditions.shares;
        for (const Linear& layer : m_embedding)
            values = layer(values);
        values = at::cat({normalTensor({values.size(0), m_recipe.noise}, random, m_device), values}, 1);
        for (const Linear& layer : m_dense)
            values = leaky(layer(values));
        values = m_spread(values).view({-1, countedChannels, paperFrame.height, paperFrame.width});
        values = m_convolutions.front()(at::cat({conditions.shapes, values}, 1));
        for (const Convolution& layer : std::span(m_convolutions).subspan(1))
            values = layer(leaky(values));
        return values;
    }

    Tensor score(const Conditions& conditions, Tensor boards) const
    {
        if (criticIsTold())
            boards = at::cat(
                {conditions.shapes, boards, m_countPlane(conditions.shares).view(conditions.shapes.sizes())},
                1);
        const Tensor coarse = leaky(at::conv2d(boards, m_coarse.kernel, m_coarse.bias, /*stride=*/3));
        return m_score(leaky(m_fine(coarse)).flatten(1));
    }

    const Dataset& m_dataset;
    const Recipe& m_recipe;
    Device m_device;
    Weights m_generator;
    Weights m_critic;
    std::vector<Linear> m_embedding;
    std::vector<Linear> m_dense;
    Linear m_spread;
    std::vector<Convolution> m_convolutions;
    Linear m_countPlane;
    Convolution m_coarse;
    Convolution m_fine;
    Linear m_score;
};

} // namespace

BoardNetwork* tilewrightPaperGan(const Dataset& dataset, Device device)
{
    return new PaperGan(dataset, device);
}

} // namespace tilewright::gan
