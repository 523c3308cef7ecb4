//! The computer's sound output, if it has one.

use maudio::audio::sample_rate::SampleRate;
use maudio::device::device_builder::{DeviceBuilder, DeviceBuilderOps};

use super::mixer::Speakers;

/// Plays `speakers` for as long as the program runs. With no device it does nothing, and says nothing.
pub(crate) fn open_device(speakers: Speakers) {
    // A sound server that is slow to answer must not hold up the window.
    std::thread::spawn(move || {
        #[cfg(target_os = "linux")]
        let _libraries = [
            hush("libasound.so.2", b"snd_lib_error_set_handler\0"),
            hush("libjack.so.0", b"jack_set_error_function\0"),
        ];
        speakers.switch_on();
        let mut builder = DeviceBuilder::playback().f32();
        builder.playback_channels(2).sample_rate(SampleRate::Sr44100);
        let Ok(mut device) = builder.with_callback(move |_, output| speakers.fill(output)) else { return };
        let _ = device.device_start();
        loop {
            std::thread::park();
        }
    });
}

/// ALSA and JACK print a line for each device that they fail to find, unless given a function to call instead.
/// That holds for as long as the library stays loaded.
#[cfg(target_os = "linux")]
fn hush(library: &str, set_handler: &[u8]) -> Option<libloading::Library> {
    extern "C" fn ignore() {}
    // SAFETY: these are the system's own libraries, which the device is about to load anyway. Each setter takes one
    // pointer to a function, and in C's calling convention that function may leave its arguments unread.
    unsafe {
        let library = libloading::Library::new(library).ok()?;
        library.get::<unsafe extern "C" fn(extern "C" fn())>(set_handler).ok()?(ignore);
        Some(library)
    }
}
