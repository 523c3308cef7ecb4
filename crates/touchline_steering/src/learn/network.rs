//! A small feed-forward neural network.

use serde::{Deserialize, Serialize};

/// The most inputs, or neurons in a layer, so that a pass needs no allocation.
const WIDEST: usize = 32;

/// A neuron is its bias, and then a weight for each neuron of the layer before.
type Layers = Vec<Vec<Vec<f32>>>;

/// Layers of neurons. Each sums its weighted inputs and its bias; all but the last layer then squash that to
/// `x / (1 + |x|)`. In a file it is a list of layers, each a list of neurons: `[bias, weight, weight, ...]`.
///
/// ```
/// use touchline_steering::learn::Network;
///
/// let network = Network::try_from(vec![vec![vec![1.0, 2.0]], vec![vec![0.5, 4.0]]])?;
/// // 1 + 2 × 1 = 3 is squashed to 0.75, and 0.5 + 4 × 0.75 = 3.5.
/// assert_eq!(network.activity(&[1.0]), [[1.0], [0.75], [3.5]]);
/// # Ok::<(), String>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Layers", into = "Layers")]
pub struct Network {
    layers: Layers,
}

impl Network {
    /// How many numbers a network has whose inputs and layers are of these `widths`.
    pub fn size_of(widths: &[usize]) -> usize {
        widths.windows(2).map(|pair| (pair[0] + 1) * pair[1]).sum()
    }

    /// Takes its biases and weights from `numbers`, in the order that a file has them.
    pub fn from_numbers(widths: &[usize], numbers: &[f32]) -> Result<Self, String> {
        if numbers.len() != Self::size_of(widths) {
            return Err(format!("these layers need {} numbers, not {}", Self::size_of(widths), numbers.len()));
        }
        let mut numbers = numbers.iter().copied();
        let mut layer = |pair: &[usize]| (0..pair[1]).map(|_| numbers.by_ref().take(pair[0] + 1).collect()).collect();
        Self::try_from(widths.windows(2).map(&mut layer).collect::<Layers>())
    }

    /// Each layer's neurons.
    pub fn layers(&self) -> &[Vec<Vec<f32>>] {
        &self.layers
    }

    /// How many inputs it takes, and then how many neurons each layer has. Empty if it has no layers.
    pub fn widths(&self) -> Vec<usize> {
        let inputs = self.layers.first().map(|layer| layer[0].len() - 1);
        inputs.into_iter().chain(self.layers.iter().map(Vec::len)).collect()
    }

    /// Its first `N` outputs. An input that is left out is zero, and so is an output that it lacks.
    #[inline]
    pub fn answer<const N: usize>(&self, inputs: &[f32]) -> [f32; N] {
        let mut outputs = [0.0; N];
        self.pass(inputs, |layer| outputs = std::array::from_fn(|index| layer.get(index).copied().unwrap_or(0.0)));
        outputs
    }

    /// The inputs, and then what every neuron makes of them.
    pub fn activity(&self, inputs: &[f32]) -> Vec<Vec<f32>> {
        let mut layers = vec![inputs.to_vec()];
        self.pass(inputs, |layer| layers.push(layer.to_vec()));
        layers
    }

    #[inline]
    fn pass(&self, inputs: &[f32], mut visit: impl FnMut(&[f32])) {
        let mut signals = [0.0; WIDEST];
        signals.iter_mut().zip(inputs).for_each(|(signal, input)| *signal = *input);
        for (depth, layer) in self.layers.iter().enumerate() {
            let (before, is_last) = (signals, depth + 1 == self.layers.len());
            for (signal, neuron) in signals.iter_mut().zip(layer) {
                let sum =
                    neuron[0] + neuron[1..].iter().zip(&before).map(|(weight, input)| weight * input).sum::<f32>();
                *signal = if is_last { sum } else { sum / (1.0 + sum.abs()) };
            }
            visit(&signals[..layer.len()]);
        }
    }
}

impl TryFrom<Layers> for Network {
    type Error = String;

    fn try_from(layers: Layers) -> Result<Self, String> {
        let mut inputs = layers.first().and_then(|layer| layer.first()).map_or(1, |neuron| neuron.len().max(2) - 1);
        for (depth, layer) in layers.iter().enumerate() {
            if layer.is_empty() || layer.len().max(inputs) > WIDEST {
                return Err(format!("layer {} must have from 1 to {WIDEST} neurons and inputs", depth + 1));
            }
            if let Some(odd) = layer.iter().position(|neuron| neuron.len() != inputs + 1) {
                let (neuron, found) = (format!("neuron {} of layer {}", odd + 1, depth + 1), layer[odd].len());
                return Err(format!("{neuron} has {found} numbers, and needs a bias and {inputs} weights"));
            }
            inputs = layer.len();
        }
        Ok(Self { layers })
    }
}

impl From<Network> for Layers {
    fn from(network: Network) -> Self {
        network.layers
    }
}
