FROM gcr.io/oss-fuzz-base/base-builder
RUN apt-get update && apt-get install --yes --no-install-recommends \
    libexpat1-dev libjansson-dev liblz4-dev zlib1g-dev
COPY . $SRC/dbgcheck
COPY .clusterfuzzlite/build.sh $SRC/
WORKDIR $SRC/dbgcheck
