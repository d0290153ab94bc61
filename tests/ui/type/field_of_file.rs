fn main() {
    let _ = tinylinks::tinylinks! {
        form([photos: [file]], <p>{for (photo <- photos) { photo.bytes }}</p>)
    };
}
