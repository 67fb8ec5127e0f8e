// Included inside a body.
    sum = sum * count;
    sum = twice(sum);
