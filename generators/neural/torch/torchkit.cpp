#include "generators/neural/torch/torchkit.h"
#include "core/platform/system.h"
#include "generators/neural/divergence.h"

#include <ATen/Parallel.h>
#include <torch/csrc/autograd/autograd.h>
#include <torch/cuda.h>

namespace tilewright::neural {
bool tilewrightCudaAvailable()
{
    // Every use of a GPU asks this first. Without it, one seed would not give one model.
    at::globalContext().setDeterministicCuDNN(true);
    return torch::cuda::is_available();
}

void useThreads(int threads)
{
    thread_local int current = 0;
    if (std::exchange(current, threads) == threads)
        return;
    at::set_num_threads(threads);
    // Debian's LibTorch multiplies through the system's BLAS, which has threads of its own.
    if (void* setBlasThreads = platform::loadedFunction("openblas_set_num_threads"))
        reinterpret_cast<void (*)(int)>(setBlasThreads)(threads);
}

DenormalGuard::DenormalGuard()
{
    // More threads would change the rounding, and are slower on networks this small.
    useThreads(1);
    at::Context::setFlushDenormal(true);
}

DenormalGuard::~DenormalGuard()
{
    at::Context::setFlushDenormal(false);
}

Tensor tensorOf(std::span<const float> values, at::IntArrayRef shape, Device device)
{
    const Tensor tensor = at::empty(shape, at::kFloat);
    assert(tensor.numel() == std::ssize(values));
    std::ranges::copy(values, tensor.data_ptr<float>());
    return tensor.to(device.cuda ? at::kCUDA : at::kCPU);
}

Tensor normalTensor(at::IntArrayRef shape, Random& random, Device device)
{
    // The inverse of the normal distribution is far quicker on a whole tensor than one draw at a time.
    constexpr double widest = 1 - 1e-7;
    return uniformTensor(shape, {-widest, widest}, random, device).erfinv_().mul_(std::sqrt(2.0));
}

Tensor uniformTensor(at::IntArrayRef shape, Range range, Random& random, Device device)
{
    std::vector<float> values(c10::multiply_integers(shape));
    std::ranges::generate(values, [&] { return static_cast<float>(random.uniform(range.low, range.high)); });
    return tensorOf(values, shape, device);
}

std::vector<float> valuesOf(const Tensor& tensor)
{
    const Tensor plain = tensor.detach().to(at::kCPU, at::kFloat).contiguous();
    return {plain.data_ptr<float>(), plain.data_ptr<float>() + plain.numel()};
}

Tensor inputGradient(const Tensor& sum, const Tensor& input)
{
    return torch::autograd::grad({sum}, {input}, {}, /*retain_graph=*/true, /*create_graph=*/true).front();
}

Tensor gradientPenalty(const std::function<Tensor(const Tensor&)>& critic, const Tensor& real,
                       const Tensor& fake, Random& random, Device device)
{
    const Tensor blend = uniformTensor({real.size(0), 1, 1, 1}, {0, 1}, random, device);
    const Tensor between = at::lerp(fake, real, blend).set_requires_grad(true);
    const Tensor squares = inputGradient(critic(between).sum(), between).square().sum({1, 2, 3});
    return ((squares + 1e-12).sqrt() - 1).square().mean();
}

Posterior samplePosterior(const Tensor& encoded, Random& random, Device device)
{
    const std::vector<Tensor> halves = encoded.chunk(2, 1);
    const Tensor& mean = halves[0];
    const Tensor logVariance = halves[1].clamp(-20, 10);
    return {mean + (0.5 * logVariance).exp() * normalTensor(mean.sizes(), random, device),
            0.5 * (mean.square() + logVariance.exp() - 1 - logVariance).sum()};
}

Weights::Weights(std::string prefix, Device device, double beta1, double beta2)
    : m_prefix(std::move(prefix))
    , m_device(device)
    , m_beta1(beta1)
    , m_beta2(beta2)
{}

Tensor Weights::addTrained(const std::string& name, const Tensor& start)
{
    m_trained.push_back(
        {m_prefix + "." + name, tensorOf(valuesOf(start), start.sizes(), m_device).set_requires_grad(true)});
    return m_trained.back().values;
}

Tensor Weights::addKept(const std::string& name, const Tensor& start)
{
    m_kept.push_back({m_prefix + "." + name, tensorOf(valuesOf(start), start.sizes(), m_device)});
    return m_kept.back().values;
}

Linear Weights::addLinear(const std::string& name, int inputs, int outputs, Random& random)
{
    const double bound = 1 / std::sqrt(inputs);
    return {addTrained(name + ".weight", uniformTensor({outputs, inputs}, {-bound, bound}, random, {})),
            addTrained(name + ".bias", uniformTensor({outputs}, {-bound, bound}, random, {}))};
}

Convolution Weights::addConvolution(const std::string& name, int inputs, int outputs, Random& random,
                                    int side)
{
    const double bound = 1 / std::sqrt(inputs * side * side);
    return {addTrained(name + ".kernel",
                       uniformTensor({outputs, inputs, side, side}, {-bound, bound}, random, {})),
            addTrained(name + ".bias", uniformTensor({outputs}, {-bound, bound}, random, {}))};
}

void Weights::descend(const Tensor& loss, double rate)
{
    std::vector<Tensor> inputs(m_trained.size());
    std::ranges::transform(m_trained, inputs.begin(), &Entry::values);
    const std::vector<Tensor> gradients = torch::autograd::grad(
        {loss}, inputs, {}, /*retain_graph=*/false, /*create_graph=*/false, /*allow_unused=*/true);

    const at::NoGradGuard noGradients;

    makeMoments();
    ++m_updates;
    const double firstBias = 1 - std::pow(m_beta1, m_updates);
    const double secondBias = std::sqrt(1 - std::pow(m_beta2, m_updates));
    for (size_t i = 0; i < inputs.size(); ++i) {
        if (!gradients[i].defined())
            continue;
        const Tensor& mean = m_moments[2 * i].values.mul_(m_beta1).add_(gradients[i], 1 - m_beta1);
        const Tensor& square =
            m_moments[2 * i + 1].values.mul_(m_beta2).addcmul_(gradients[i], gradients[i], 1 - m_beta2);
        inputs[i].addcdiv_(mean, square.sqrt().add_(1e-8 * secondBias), -rate * secondBias / firstBias);
    }
}

void Weights::store(TensorFile& file, ModelFileKind kind) const
{
    for (const Entry& entry : entriesOf(kind)) {
        const std::vector<float> values = valuesOf(entry.values);
        requireFinite(values);
        file.set<float>(entry.name, entry.values.sizes().vec(), values);
    }
    if (kind == ModelFileKind::Checkpoint)
        file.setText(m_prefix + ".updates", std::to_string(m_updates));
}

void Weights::restore(const TensorFile& file, ModelFileKind kind)
{
    const at::NoGradGuard noGradients;
    for (const Entry& entry : entriesOf(kind))
        entry.values.copy_(
            tensorOf(file.get<float>(entry.name, entry.values.sizes().vec()), entry.values.sizes(), {}));
    if (kind == ModelFileKind::Checkpoint)
        m_updates = file.integer(m_prefix + ".updates", 0, std::numeric_limits<int>::max());
}

std::vector<Weights::Entry> Weights::entriesOf(ModelFileKind kind) const
{
    std::vector<Entry> entries = m_trained;
    entries.insert(entries.end(), m_kept.begin(), m_kept.end());
    if (kind == ModelFileKind::Checkpoint) {
        makeMoments();
        entries.insert(entries.end(), m_moments.begin(), m_moments.end());
    }
    return entries;
}

void Weights::makeMoments() const
{
    for (size_t i = m_moments.size() / 2; i < m_trained.size(); ++i) {
        for (const char* moment : {".adam_mean", ".adam_square"})
            m_moments.push_back({m_trained[i].name + moment, at::zeros_like(m_trained[i].values.detach())});
    }
}

} // namespace tilewright::neural
