tinylinks::module! { mistakes {
    var limit = 10;
    fun label(n) { "No. " ++ n + 1 }
    fun row() { <tr>{missing}</tr> }
} }
