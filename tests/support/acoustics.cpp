#include "tests/support/acoustics.h"

#include <bit>
#include <random>

#include "core/base/statistics.h"
#include "core/base/units.h"
#include "core/io/audio_file.h"
#include "core/signal/fft.h"

namespace pinna::test {
namespace {

void applySection(std::vector<double>& signal, const std::array<double, 3>& b,
                  const std::array<double, 3>& a) {
    double x1 = 0.0, x2 = 0.0, y1 = 0.0, y2 = 0.0;
    for (double& x : signal) {
        const double y = (b[0] * x + b[1] * x1 + b[2] * x2 - a[1] * y1 - a[2] * y2) / a[0];
        x2 = x1, x1 = x, y2 = y1, y1 = y;
        x = y;
    }
}

std::vector<double> lowPassed(const Samples& signal, double sampleRate) {
    std::vector<double> out(signal.begin(), signal.end());
    out.resize(out.size() + 300);
    const double k = std::tan(kPi * 1500.0 / sampleRate);
    for (const double damping : {2.0 * std::cos(kPi / 8.0), 2.0 * std::cos(3.0 * kPi / 8.0)}) {
        applySection(out, {k * k, 2.0 * k * k, k * k},
                     {1.0 + damping * k + k * k, 2.0 * (k * k - 1.0), 1.0 - damping * k + k * k});
    }
    return out;
}

}  // namespace

void Stereo::append(std::span<const float> interleaved) {
    for (std::size_t i = 0; i < interleaved.size(); ++i)
        (i % 2 ? right : left).push_back(interleaved[i]);
}

Stereo Stereo::between(double fromS, double toS) const {
    const auto cut = [&](const Samples& all) {
        const auto at = [&](double timeS) {
            return all.begin() + std::min<long>(std::lround(timeS * sampleRate), std::ssize(all));
        };
        return Samples(at(fromS), at(toS));
    };
    return {cut(left), cut(right), sampleRate};
}

Stereo Stereo::read(const Path& file) {
    AudioReader reader(file);
    const auto channels = reader.readChannels();
    return {channels.front(), channels.back(), reader.sampleRate()};
}

Samples randomSamples(std::size_t count, unsigned seed) {
    std::mt19937 random(seed);
    Samples samples(count);
    for (float& sample : samples) sample = std::uniform_real_distribution(-0.25F, 0.25F)(random);
    return samples;
}

Samples sine(double frequencyHz, double seconds, double sampleRate, double amplitude) {
    Samples samples(std::lround(seconds * sampleRate));
    for (std::size_t n = 0; n < samples.size(); ++n) {
        samples[n] = amplitude * std::sin(2.0 * kPi * frequencyHz * n / sampleRate);
    }
    return samples;
}

void writeWav(const Path& file, const Samples& interleaved, double sampleRate, int channels) {
    AudioWriter writer(file, channels, sampleRate);
    writer.write(interleaved);
    writer.commit();
}

Samples convolved(const Samples& signal, const Samples& taps) {
    Samples out(signal.size());
    for (std::size_t n = 0; n < out.size(); ++n) {
        double sum = 0.0;
        for (std::size_t k = 0; k < taps.size() && k <= n; ++k)
            sum += 1.0 * taps[k] * signal[n - k];
        out[n] = sum;
    }
    return out;
}

double largestDifference(std::span<const float> a, std::span<const float> b) {
    if (a.size() != b.size() || a.empty()) return HUGE_VAL;
    double largest = 0.0;
    for (std::size_t n = 0; n < a.size(); ++n) {
        if (!std::isfinite(a[n] - b[n])) return HUGE_VAL;
        largest = std::max<double>(largest, std::abs(a[n] - b[n]));
    }
    return largest;
}

double levelDb(const Samples& signal) {
    double energy = 0.0;
    for (const float sample : signal) energy += square(sample);
    return dbFromPower(energy / signal.size());
}

double loudnessDb(const Stereo& sound) {
    double power = 0.0;
    for (const Samples& ear : {sound.left, sound.right}) {
        std::vector<double> weighted(ear.begin(), ear.end());
        applySection(weighted, {1.53512486, -2.69169619, 1.19839281},
                     {1.0, -1.69065929, 0.73248077});
        applySection(weighted, {1.0, -2.0, 1.0}, {1.0, -1.99004745, 0.99007225});
        power += square(rms(weighted));
    }
    return dbFromPower(power);
}

double largestKink(const Samples& signal) {
    double largest = 0.0;
    for (std::size_t n = 2; n < signal.size(); ++n) {
        largest = std::max(largest, std::abs(signal[n] - 2.0 * signal[n - 1] + signal[n - 2]));
    }
    return largest;
}

double gainDbAt(std::span<const float> response, double frequencyHz, double sampleRate) {
    std::complex<double> sum;
    for (std::size_t n = 0; n < response.size(); ++n) {
        sum += std::polar(1.0, -2.0 * kPi * frequencyHz * n / sampleRate) * (1.0 * response[n]);
    }
    return dbFromPower(std::norm(sum));
}

std::vector<double> thirdOctavesDb(std::span<const float> response, double sampleRate) {
    Fft fft(std::bit_ceil(std::max<std::size_t>(8192, response.size())));
    const auto bins = fft.forward(response);
    std::vector<double> levels;
    for (int band = -7; band <= 12; ++band) {
        const auto edge = [&](double offset) {
            return std::lround(1000.0 * std::exp2((band + offset) / 3.0) * fft.size() / sampleRate);
        };
        double power = 0.0;
        for (long i = edge(-0.5); i < edge(0.5); ++i) power += std::norm(bins[i]);
        levels.push_back(dbFromPower(power / (edge(0.5) - edge(-0.5))));
    }
    return levels;
}

double itdUs(const Stereo& sound) {
    const std::vector<double> left = lowPassed(sound.left, sound.sampleRate);
    const std::vector<double> right = lowPassed(sound.right, sound.sampleRate);
    const long reach = std::lround(0.0011 * sound.sampleRate);
    std::vector<double> correlation;
    for (long lag = -reach; lag <= reach; ++lag) {
        double sum = 0.0;
        for (long n = std::max(0L, -lag); n < std::ssize(left) - std::max(0L, lag); ++n) {
            sum += left[n] * right[n + lag];
        }
        correlation.push_back(sum);
    }
    const auto peak = std::max_element(correlation.begin() + 1, correlation.end() - 1);
    const double vertex = 0.5 * (peak[-1] - peak[1]) / (peak[-1] - 2.0 * peak[0] + peak[1]);
    return 1e6 * (peak - correlation.begin() - reach + vertex) / sound.sampleRate;
}

double levelDifferenceDb(const Stereo& sound) {
    return levelDb(sound.left) - levelDb(sound.right);
}

double energyOutsideDb(const Samples& signal, double centreHz, double halfWidthHz,
                       double sampleRate) {
    Fft fft(signal.size());
    for (std::size_t n = 0; n < signal.size(); ++n) {
        fft.samples()[n] = signal[n] * square(std::sin(kPi * n / signal.size()));
    }
    const auto bins = fft.forward();
    double outside = 0.0;
    double all = 0.0;
    for (std::size_t i = 0; i < bins.size(); ++i) {
        all += std::norm(bins[i]);
        if (std::abs(i * sampleRate / fft.size() - centreHz) > halfWidthHz)
            outside += std::norm(bins[i]);
    }
    return dbFromPower(outside / all);
}

}  // namespace pinna::test
